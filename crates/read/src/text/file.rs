//! Files and standard input, within a limit on their size.

use std::io::Read;
use std::path::Path;

use crate::error::InputError;
use crate::limits;
use crate::text::decode::decode;

pub(crate) fn too_large(origin: &str, limit: usize) -> InputError {
    InputError::new(format!("{origin} is larger than the limit of {} MiB", limit >> 20))
}

/// The name to show for a file and its decoded text. The path `-` is standard input.
pub fn read_text(path: &Path) -> Result<(String, String), InputError> {
    read_within(path, limits::FILE_BYTES)
}

pub(crate) fn read_within(path: &Path, limit: usize) -> Result<(String, String), InputError> {
    let piped = path == Path::new("-");
    let origin = if piped { "<stdin>".to_owned() } else { path.display().to_string() };
    let unreadable = |error| InputError::new(format!("cannot read {origin}: {error}"));
    let stream: Box<dyn Read> = if piped {
        Box::new(std::io::stdin().lock())
    } else {
        let file = std::fs::File::open(path).map_err(unreadable)?;
        if file.metadata().is_ok_and(|metadata| metadata.len() > limit as u64) {
            return Err(too_large(&origin, limit));
        }
        Box::new(file)
    };
    let mut bytes = Vec::new();
    stream.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > limit {
        return Err(too_large(&origin, limit));
    }
    Ok((origin, decode(&bytes)))
}
