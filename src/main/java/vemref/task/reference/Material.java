package vemref.task.reference;

import vemref.mesh.geometry.Vector3;

/** The coefficients at one point, in double: the entries of K, the potential and the density. */
record Material(double kxx, double kxy, double kyy, double potential, double density) {
    /** √det K, which is what K becomes in the coordinates that make it isotropic and keep areas. */
    double conductivity() {
        return kxx * Math.sqrt(kyy / kxx - (kxy / kxx) * (kxy / kxx));
    }

    /** How fast a mode with this eigenvalue oscillates, or 0 where it decays. */
    double waveNumber(double eigenvalue) {
        return Math.sqrt(Math.max(0, eigenvalue * density - potential) / conductivity());
    }

    /** A vector in the isotropic coordinates. */
    Vector3 isotropic(Vector3 vector) {
        double stretch = Math.sqrt(conductivity() / kxx);
        return new Vector3(stretch * vector.x(), (vector.y() - kxy / kxx * vector.x()) / stretch);
    }
}
