/** Formulas and conditions in x, y and z as users write them, evaluated in the working arithmetic. */
package vemref.formula;
