/** The conditioning lab: true condition numbers, and the digits that double keeps at each stage. */
package vemref.verify.conditioning;
