//! Writing to files and streams that may be full or closed.

use std::fmt::Display;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn message(text: impl Display) {
    let _ = io::stderr().write_all(format!("{text}\n").as_bytes());
}

/// Writes to standard output. A reader that has closed the pipe has all that it wanted.
pub fn print(text: &str) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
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

/// A new file in the same folder, which a rename can then move into place.
fn beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    fs::metadata(folder)?;
    let create = |path: &Path| fs::File::options().write(true).create_new(true).open(path);
    tempfile::Builder::new().prefix(".dispgb-").make_in(folder, create)
}

/// Whether [`save`] replaces a regular file, and so cannot block.
pub fn is_replaced(path: &Path) -> bool {
    destination(path).is_ok_and(|file| file.is_some())
}

/// Finds out before a long run whether its answer could be saved.
pub fn probe(path: &Path) -> io::Result<()> {
    destination(path)?.map_or(Ok(()), |file| beside(&file).map(drop))
}

/// Replaces a file all at once. On failure the old file is untouched.
pub fn save(path: &Path, text: &str) -> io::Result<()> {
    let Some(file) = destination(path)? else {
        return fs::File::options().append(true).open(path)?.write_all(text.as_bytes());
    };
    let mut draft = beside(&file)?;
    if let Ok(old) = fs::metadata(&file) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file_mut().write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    draft.persist(&file).map(drop).map_err(|failure| failure.error)
}
