/** Shape regularity: the kernels of cells and the ratios that the theory assumes. */
package vemref.mesh.regularity;
