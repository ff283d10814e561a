/* Runs before any of the native build's own code, which a processor without its instructions could not even start. */
#include <stdio.h>
#include <stdlib.h>

static void require(int present, const char *name)
{
    if (!present)
    {
        fprintf(stderr,
                "This build of Verb needs a processor with %s, which this one lacks. "
                "Use another build: docs/install.md has one that runs on any x64 processor.\n",
                name);
        exit(EXIT_FAILURE);
    }
}

__attribute__((constructor)) static void check_processor(void)
{
    __builtin_cpu_init();
    require(__builtin_cpu_supports("avx2"), "AVX2");
    require(__builtin_cpu_supports("fma"), "FMA");
    require(__builtin_cpu_supports("bmi2"), "BMI2");
#ifdef NEEDS_AVX512
    require(__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw"), "AVX-512");
#endif
}
