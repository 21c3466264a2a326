/** The formats of finite element programs: Triangle and TetGen, Medit, and FreeFem. */
package vemref.mesh.io.fem;
