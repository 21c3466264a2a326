/** Which boundary facets have which condition. */
package vemref.problem.boundary;
