/*
 * Times ISA-L's GF(2^8) encoder on one thread, as KernelBenchmark times ours.
 * Usage: isal_encode INPUTS OUTPUTS BYTES. Prints the median of five samples, in input bytes a second.
 */
#include <isa-l/erasure_code.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { SAMPLES = 5, CALLS_PER_CLOCK_READ = 16, CACHE_LINE = 64, TABLE_BYTES = 32 };

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

static void *allocate(size_t bytes) {
    void *memory;
    if (posix_memalign(&memory, CACHE_LINE, bytes) != 0) {
        fputs("isal_encode: out of memory\n", stderr);
        exit(1);
    }
    return memory;
}

static unsigned char **random_buffers(int count, int bytes) {
    unsigned char **buffers = allocate(count * sizeof *buffers);
    for (int i = 0; i < count; i++) {
        buffers[i] = allocate(bytes);
        for (int j = 0; j < bytes; j++) {
            buffers[i][j] = rand();
        }
    }
    return buffers;
}

static int ascending(const void *a, const void *b) {
    double left = *(const double *) a, right = *(const double *) b;
    return (left > right) - (left < right);
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fputs("usage: isal_encode INPUTS OUTPUTS BYTES\n", stderr);
        return 2;
    }
    int inputs = atoi(argv[1]), outputs = atoi(argv[2]), bytes = atoi(argv[3]);
    unsigned char *matrix = allocate(inputs * outputs);
    for (int i = 0; i < inputs * outputs; i++) {
        matrix[i] = 2 + rand() % 254;
    }
    unsigned char *tables = allocate(TABLE_BYTES * inputs * outputs);
    ec_init_tables(inputs, outputs, matrix, tables);
    unsigned char **in = random_buffers(inputs, bytes), **out = random_buffers(outputs, bytes);

    double rates[SAMPLES];
    for (int sample = 0; sample < SAMPLES; sample++) {
        double start = seconds(), elapsed;
        long calls = 0;
        do {
            for (int i = 0; i < CALLS_PER_CLOCK_READ; i++, calls++) {
                ec_encode_data(bytes, inputs, outputs, tables, in, out);
            }
        } while ((elapsed = seconds() - start) < 0.5);
        rates[sample] = (double) calls * inputs * bytes / elapsed;
    }
    qsort(rates, SAMPLES, sizeof *rates, ascending);
    printf("%.0f\n", rates[SAMPLES / 2]);
    return 0;
}
