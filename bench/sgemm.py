"""OpenBLAS on the matrix product that dense diagonal scoring amounts to, on one core and without the mixture sums."""
import array
import ctypes
import os
import sys
import time

STATES, COMPONENTS, DIMENSION, FRAMES = 2000, 16, 39, 480
ROW_MAJOR, AS_IT_IS = 101, 111

os.environ["OPENBLAS_NUM_THREADS"] = "1"
try:
    blas = ctypes.CDLL("libopenblas.so.0")
except OSError:
    sys.exit("For the comparison with sgemm, install Debian's libopenblas0.")


def matrix(rows, columns):
    return (ctypes.c_float * (rows * columns)).from_buffer(array.array("f", [0.5]) * (rows * columns))


gaussians, inner = STATES * COMPONENTS, 2 * DIMENSION
weights, powers, scores = matrix(gaussians, inner), matrix(inner, FRAMES), matrix(gaussians, FRAMES)


def seconds():
    start = time.perf_counter()
    blas.cblas_sgemm(ROW_MAJOR, AS_IT_IS, AS_IT_IS, gaussians, FRAMES, inner, ctypes.c_float(1), weights, inner,
                     powers, FRAMES, ctypes.c_float(0), scores, FRAMES)
    return time.perf_counter() - start


median = sorted(seconds() for _ in range(51))[25]
print(f"\n{'OpenBLAS sgemm, in state scores a second':56} {STATES * FRAMES / median:18,.1f}")
