//! Leaving nothing behind that a leak checker would report.

use std::ffi::c_int;
use std::sync::Once;

unsafe extern "C" {
    safe fn atexit(callback: extern "C" fn()) -> c_int;
}

/// The threads of a pool leave records in a list, linked by tagged pointers, which look lost until
/// another thread walks that list.
extern "C" fn collect() {
    crossbeam_epoch::pin().flush();
}

/// Has the records collected when the process ends.
pub fn register() {
    static REGISTERED: Once = Once::new();
    REGISTERED.call_once(|| {
        atexit(collect);
    });
}
