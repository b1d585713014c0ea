//! The memory of this process as the system counts it, which takes in GMP's and FLINT's.

use nix::sys::resource::{UsageWho, getrusage};

/// The greatest resident size so far, in bytes, where the system tells it.
pub fn peak() -> Option<u64> {
    // On Linux, the portable figure starts from that of the process which has started this one.
    from_proc().or_else(portable)
}

fn from_proc() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024 * line.split_whitespace().next()?.parse::<u64>().ok()?)
}

fn portable() -> Option<u64> {
    let unit = if cfg!(target_vendor = "apple") { 1 } else { 1024 };
    Some(unit * u64::try_from(getrusage(UsageWho::RUSAGE_SELF).ok()?.max_rss()).ok()?)
}

#[test]
fn the_portable_peak_is_in_bytes() {
    let size = std::hint::black_box(vec![1_u8; 64 << 20]).len() as u64;
    assert!((size..512 * size).contains(&portable().unwrap()));
}
