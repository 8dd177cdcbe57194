package org.fairflow.tree.internal.saturation;

/** Arithmetic on a value with its gradient: an array of the derivatives by each variable, and then the value. */
final class DualNumbers {
    private DualNumbers() {}

    static double[] constant(int variables, double value) {
        double[] dual = new double[variables + 1];
        dual[variables] = value;
        return dual;
    }

    static double value(double[] dual) {
        return dual[dual.length - 1];
    }

    static void addMultiple(double[] sum, double factor, double[] dual) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * dual[k];
        }
    }

    /** Adds {@code factor} times the product of two dual numbers. */
    static void addProduct(double[] sum, double factor, double[] a, double[] b) {
        int last = sum.length - 1;
        double ofA = factor * a[last];
        double ofB = factor * b[last];
        for (int k = 0; k < last; k++) {
            sum[k] += ofA * b[k] + ofB * a[k];
        }
        sum[last] += ofA * b[last];
    }
}
