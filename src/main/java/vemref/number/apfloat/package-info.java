/** The library back end beyond double: a thin adapter to Apfloat. */
package vemref.number.apfloat;
