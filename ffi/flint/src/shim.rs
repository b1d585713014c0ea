//! The bindings of the C shim.

#![allow(non_camel_case_types, missing_docs)]

include!(concat!(env!("OUT_DIR"), "/shim.rs"));
