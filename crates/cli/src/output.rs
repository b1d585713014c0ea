//! Writing to files and streams that may be full or closed.

use std::fmt::Display;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use dispgb::Draft;

/// What writes an answer, and can do so more than once.
pub type Writer<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn message(text: impl Display) {
    let _ = io::stderr().write_all(format!("{text}\n").as_bytes());
}

/// Writes to standard output. A reader that has closed the pipe has all that it wanted.
pub fn print(write: Writer) -> io::Result<()> {
    let mut stdout = io::stdout();
    match write(&mut stdout).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

/// The regular file that a path leads to or would create; `None` for a device or a pipe.
fn destination(path: &Path) -> io::Result<Option<PathBuf>> {
    if ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|open| path.starts_with(open))
    {
        return Ok(None);
    }
    match fs::metadata(path) {
        Ok(metadata) if metadata.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(metadata) if metadata.is_file() => {
            // A rename would replace a file that is protected from writing.
            fs::File::options().append(true).open(path)?;
            path.canonicalize().map(Some)
        }
        Ok(_) => Ok(None),
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
        Err(_) => match fs::read_link(path) {
            Ok(target) => destination(&path.with_file_name("").join(target)),
            Err(_) => Ok(Some(path.to_owned())),
        },
    }
}

/// Whether [`save`] replaces a regular file, and so cannot block.
pub fn is_replaced(path: &Path) -> bool {
    destination(path).is_ok_and(|file| file.is_some())
}

/// Finds out before a long run whether its answer could be saved, and clears up after killed runs.
pub fn probe(path: &Path) -> io::Result<()> {
    destination(path)?.map_or(Ok(()), |file| {
        Draft::sweep(&file);
        Draft::beside(&file).map(drop)
    })
}

/// Replaces a file all at once. On failure the old file is untouched.
pub fn save(path: &Path, write: Writer) -> io::Result<()> {
    let Some(file) = destination(path)? else {
        return write(&mut fs::File::options().append(true).open(path)?);
    };
    Draft::replace(&file, |draft| write(draft))
}
