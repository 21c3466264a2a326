/** Block Lanczos iteration for any symmetric operator. */
package vemref.sparse.lanczos;
