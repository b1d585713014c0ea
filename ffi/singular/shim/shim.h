#ifndef DISPGB_SINGULAR_SHIM_H
#define DISPGB_SINGULAR_SHIM_H

#ifdef __cplusplus
extern "C" {
#endif

/* Runs a script in libSingular's interpreter, which starts at the first call. All calls must come
 * from one thread. Returns 0 with what the script printed in *text, or else 1 with its errors. The
 * text is valid until the next call. */
int singular_shim_run(const char *script, const char **text);

#ifdef __cplusplus
}
#endif

#endif
