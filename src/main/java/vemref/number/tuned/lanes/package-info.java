/** Many small computations in double side by side, which share the cost of every step. */
package vemref.number.tuned.lanes;
