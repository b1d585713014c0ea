//! Status codes, their messages, and the guard that every function runs in.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use dispgb::Supervisor;
use dispgb::groebner::Error as Stop;

/// How a call ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub enum Status {
    /// It succeeded.
    Ok = 0,
    /// A pointer was NULL.
    NullPointer = 1,
    /// A string was not UTF-8.
    InvalidUtf8 = 2,
    /// An index was out of range, or a name not known.
    InvalidArgument = 3,
    /// The text of a problem or of a polynomial is malformed, or past a limit.
    BadInput = 4,
    /// The time limit passed.
    TimedOut = 5,
    /// The context was cancelled, or the progress callback asked to stop.
    Cancelled = 6,
    /// The computation failed, as when an exponent overflows.
    Failed = 7,
    /// The library has a bug. Its handles can still be freed.
    Panic = 8,
}

/// A status other than `Ok`, with its message.
#[derive(Debug)]
pub struct Fault(pub Status, pub String);

pub type Result<T> = std::result::Result<T, Fault>;

impl From<dispgb::Error> for Fault {
    fn from(error: dispgb::Error) -> Fault {
        let status = match error {
            dispgb::Error::Input(_) => Status::BadInput,
            dispgb::Error::Compute(Stop::TimedOut) => Status::TimedOut,
            dispgb::Error::Compute(Stop::Cancelled) => Status::Cancelled,
            dispgb::Error::Compute(Stop::Failed(ref cause))
                if cause.starts_with(Supervisor::BUG) =>
            {
                Status::Panic
            }
            _ => Status::Failed,
        };
        Fault(status, error.to_string())
    }
}

impl From<dispgb::InputError> for Fault {
    fn from(error: dispgb::InputError) -> Fault {
        Fault(Status::BadInput, error.to_string())
    }
}

thread_local! {
    static LAST: RefCell<(Status, CString)> = RefCell::new((Status::Ok, CString::default()));
}

/// Runs the body of a function, and records how it failed if it did.
pub fn guard<T>(body: impl FnOnce() -> Result<T>) -> std::result::Result<T, Status> {
    let outcome = catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| {
        let owned = panic.downcast_ref::<String>().map(String::as_str);
        let cause = owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no cause is known");
        Err(Fault(Status::Panic, [Supervisor::BUG, cause].concat()))
    });
    outcome.map_err(|Fault(status, message)| {
        // The record is gone only while the thread ends.
        let _ = LAST.try_with(|last| last.replace((status, c_string(message))));
        status
    })
}

/// The status of a body that makes nothing.
pub fn status(body: impl FnOnce() -> Result<()>) -> Status {
    guard(body).err().unwrap_or(Status::Ok)
}

/// The value of a body, or 0 or NULL.
pub fn value<T: Default>(body: impl FnOnce() -> Result<T>) -> T {
    guard(body).unwrap_or_default()
}

/// The status of the last call that failed on this thread; DISPGB_STATUS_OK if none has.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_last_status() -> Status {
    LAST.try_with(|last| last.borrow().0).unwrap_or(Status::Ok)
}

/// The message of the last call that failed on this thread, valid until the next one fails. Never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_last_message() -> *const c_char {
    LAST.try_with(|last| last.borrow().1.as_ptr()).unwrap_or(c"".as_ptr())
}

/// A few words for a status. The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_status_name(status: std::ffi::c_int) -> *const c_char {
    let names = [
        c"ok",
        c"null pointer",
        c"invalid UTF-8",
        c"invalid argument",
        c"bad input",
        c"timed out",
        c"cancelled",
        c"failed",
        c"internal error",
    ];
    usize::try_from(status).ok().and_then(|index| names.get(index)).unwrap_or(&c"unknown").as_ptr()
}

pub fn c_string(text: impl ToString) -> CString {
    CString::new(text.to_string().replace('\0', "\u{fffd}")).unwrap_or_default()
}
