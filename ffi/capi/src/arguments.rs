//! Checking what C passes in, and handing things back.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;

pub use crate::status::c_string;
use crate::status::{Fault, Result, Status, status};

/// The argument called `name`, unless it is NULL.
pub fn required<T>(argument: Option<T>, name: &str) -> Result<T> {
    argument.ok_or_else(|| Fault(Status::NullPointer, format!("`{name}` is NULL")))
}

/// # Safety
/// `pointer` is NULL, or a string that ends in NUL and outlives `'a`.
pub unsafe fn string<'a>(pointer: *const c_char, name: &str) -> Result<&'a str> {
    required((!pointer.is_null()).then_some(()), name)?;
    // SAFETY: the caller's promise.
    unsafe { CStr::from_ptr(pointer) }.to_str().map_err(|error| {
        Fault(Status::InvalidUtf8, format!("`{name}` is not UTF-8 at byte {}", error.valid_up_to()))
    })
}

/// # Safety
/// As [`string`].
pub unsafe fn optional<'a>(pointer: *const c_char, name: &str) -> Result<Option<&'a str>> {
    // SAFETY: the caller's promise.
    (!pointer.is_null()).then(|| unsafe { string(pointer, name) }).transpose()
}

/// # Safety
/// `pointer` is NULL, or `length` items that outlive `'a`.
pub unsafe fn array<'a, T>(pointer: *const T, length: usize, name: &str) -> Result<&'a [T]> {
    required((!pointer.is_null()).then_some(()), name)?;
    // SAFETY: the caller's promise.
    Ok(unsafe { std::slice::from_raw_parts(pointer, length) })
}

pub fn invalid(message: impl Into<String>) -> Fault {
    Fault(Status::InvalidArgument, message.into())
}

pub fn check_index(index: usize, count: usize) -> Result<()> {
    let fault = || invalid(format!("the index {index} is not below the count {count}"));
    (index < count).then_some(()).ok_or_else(fault)
}

pub fn item<T>(items: &[T], index: usize) -> Result<&T> {
    check_index(index, items.len()).map(|()| &items[index])
}

/// Sets an output argument to NULL, and gives the place for the handle.
pub fn cleared<T>(out: Option<&mut MaybeUninit<Option<Box<T>>>>) -> Result<&mut Option<Box<T>>> {
    Ok(required(out, "out")?.write(None))
}

/// Stores a new handle through an output argument, or NULL if making it fails.
pub fn create<T>(
    out: Option<&mut MaybeUninit<Option<Box<T>>>>,
    make: impl FnOnce() -> Result<T>,
) -> Status {
    status(|| {
        let place = cleared(out)?;
        *place = Some(Box::new(make()?));
        Ok(())
    })
}
