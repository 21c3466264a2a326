/** The library back end in double: a thin adapter to EJML. */
package vemref.number.ejml;
