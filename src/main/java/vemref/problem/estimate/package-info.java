/** The residual error estimator of the conforming method, as spec/adaptivity.md defines it. */
package vemref.problem.estimate;
