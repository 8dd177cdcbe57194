/*
 * The baseline for one link: equations (6) to (10) of Bonald and Virtamo (2005), with a recursion q_i for every class.
 *
 *   printed_recursion ROUNDS CAPACITY LIMIT LOAD [LIMIT LOAD]...
 *
 * prints the median seconds of a solve, and then each class's throughput. The limits are whole numbers, and are best
 * given in falling order, so that the term that waits for the last step comes last.
 *
 * Row n holds q_1(n) to q_N(n) and then p(n). All follow the same recursion, so a step works on whole vectors.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* A vector wider than the processor's is split by the compiler, and then runs many times slower. */
#if defined(__AVX512F__)
enum { LANES = 8 };
#elif defined(__AVX__)
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif

enum { MAX_CLASSES = 63, MAX_VECTORS = (MAX_CLASSES + 1) / LANES, MAX_ROUNDS = 100000 };
typedef double vector __attribute__((vector_size(LANES * sizeof(double))));

static int capacity, classes, limits[MAX_CLASSES];
static double loads[MAX_CLASSES], throughputs[MAX_CLASSES];

/* The latest rows, in a ring of mask + 1 rows of width vectors. */
static vector *ring;
static int mask, width;

static vector *row(int n) { return ring + (n & mask) * width; }

static double at(const vector *values, int column) { return ((const double *)values)[column]; }

/* Equations (7) and (8). Leaves the sum of all the rows in total. */
static void first_step(vector *restrict total) {
    static vector own[MAX_VECTORS][MAX_CLASSES]; /* a_j in the column of class j, and 0 elsewhere */
    for (int v = 0; v < width; v++)
        for (int j = 0; j < classes; j++)
            for (int lane = 0; lane < LANES; lane++) own[v][j][lane] = v * LANES + lane == j ? loads[j] : 0;
    memset(ring, 0, sizeof(vector) * (mask + 1) * width);
    ((double *)ring)[classes] = 1;
    memcpy(total, ring, sizeof(vector) * width);
    for (int n = 1; n <= capacity; n++) {
        double inverse = 1.0 / n;
        for (int v = 0; v < width; v++) {
            vector sum = {0}, source = {0};
            for (int j = 0; j < classes; j++) {
                const vector *earlier = row(n - limits[j]);
                source += own[v][j] * at(earlier, classes);
                sum += loads[j] * earlier[v];
            }
            sum = (sum + source) * inverse;
            row(n)[v] = sum;
            total[v] += sum;
        }
        if (at(total, classes) > 0x1p900) {
            for (int k = 0; k < (mask + 1) * width; k++) ring[k] *= 0x1p-800;
            for (int v = 0; v < width; v++) total[v] *= 0x1p-800;
        }
    }
}

/* Equations (9), (10) and (6). */
static void second_step(const vector *total) {
    vector outflow[MAX_VECTORS] = {{0}};
    double windows[MAX_CLASSES], slack = capacity;
    for (int j = 0; j < classes; j++) {
        vector window[MAX_VECTORS] = {{0}};
        for (int v = 0; v < width; v++) {
            vector sum = {0};
            for (int n = capacity - limits[j] + 1; n <= capacity; n++) sum += row(n)[v];
            window[v] = sum;
            outflow[v] += loads[j] * sum;
        }
        windows[j] = at(window, classes);
        slack -= loads[j];
    }
    double beyond = at(outflow, classes) / slack;
    for (int i = 0; i < classes; i++) {
        double flows = at(total, i) + (loads[i] * (windows[i] + beyond) + at(outflow, i)) / slack;
        throughputs[i] = loads[i] * (at(total, classes) + beyond) / flows;
    }
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static int compare(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv) {
    classes = (argc - 3) / 2;
    int rounds = argc > 1 ? atoi(argv[1]) : 0;
    if (classes < 1 || classes > MAX_CLASSES || rounds < 1 || rounds > MAX_ROUNDS) {
        fputs("usage: printed_recursion ROUNDS CAPACITY LIMIT LOAD [LIMIT LOAD]...\n", stderr);
        return 2;
    }
    capacity = atoi(argv[2]);
    for (int j = 0; j < classes; j++) {
        limits[j] = atoi(argv[3 + 2 * j]);
        loads[j] = atof(argv[4 + 2 * j]);
        while (mask < limits[j]) mask = 2 * mask + 1;
    }
    width = classes / LANES + 1;
    ring = aligned_alloc(sizeof(vector), sizeof(vector) * (mask + 1) * width);

    static double seconds[MAX_ROUNDS];
    for (int round = 0; round < rounds; round++) {
        vector total[MAX_VECTORS];
        double start = now();
        first_step(total);
        second_step(total);
        seconds[round] = now() - start;
    }
    qsort(seconds, rounds, sizeof(double), compare);
    printf("%.17g\n", seconds[rounds / 2]);
    for (int i = 0; i < classes; i++) printf("%.17g\n", throughputs[i]);
    return 0;
}
