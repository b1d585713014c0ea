#include "shim.h"

#include <Singular/libsingular.h>
#include <dlfcn.h>

#include <string>

namespace {

std::string printed, errors;

void start() {
    PrintS_callback = [](const char *text) { printed += text; };
    WerrorS_callback = [](const char *text) { errors.append(text).append("\n"); };
    WarnS_callback = [](const char *) {};
    // Singular looks for its libraries from the place of the file that it is told it runs from.
    Dl_info self;
    bool found = dladdr(dlsym(RTLD_DEFAULT, "currRing"), &self) != 0;
    static std::string path = found ? self.dli_fname : "Singular";
    siInit(&path[0]);
    currentVoice = feInitStdin(nullptr);
}

}  // namespace

int singular_shim_run(const char *script, const char **text) try {
    static const bool started = (start(), true);
    (void)started;
    printed.clear();
    errors.clear();
    std::string body = std::string(script) + "\nreturn();\n";
    bool failed = iiAllStart(nullptr, body.c_str(), BT_proc, 0) || errorreported;
    errorreported = 0;
    *text = (failed ? errors : printed).c_str();
    return failed;
} catch (...) {
    *text = "an exception left the interpreter";
    return 1;
}
