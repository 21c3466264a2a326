/** What the tuned scalar types share: matrix operations over the few kernels that each supplies. */
package vemref.number.tuned;
