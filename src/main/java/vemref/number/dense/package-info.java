/** Dense decompositions, written once for every scalar type. */
package vemref.number.dense;
