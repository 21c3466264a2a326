/** VTK's legacy and XML formats. */
package vemref.mesh.io.vtk;
