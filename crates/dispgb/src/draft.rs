//! Replacing a file all at once.

use std::fs::{self, File};
use std::io;
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use rustix::fs::{FlockOperation, flock};
use tempfile::NamedTempFile;

const PREFIX: &str = ".dispgb-";
/// The random letters and digits after the prefix.
const LETTERS: usize = 6;

/// A new file in the folder of another, which a rename can move into its place. It is locked as long as
/// its process lives, so one that is not locked was left by a process that was killed.
#[derive(Debug)]
pub struct Draft(NamedTempFile);

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

impl Draft {
    /// An empty draft, which is removed when it is dropped.
    pub fn beside(path: &Path) -> io::Result<Draft> {
        folder(path).metadata()?;
        let create = |path: &Path| {
            let file = File::options().write(true).create_new(true).open(path)?;
            // Where there are no locks, there is no sweep either.
            let _ = flock(&file, FlockOperation::LockExclusive);
            // If a sweep came before the lock, another name is tried.
            let is_there = file.metadata()?.nlink() > 0;
            is_there.then_some(file).ok_or(io::ErrorKind::AlreadyExists.into())
        };
        let mut names = tempfile::Builder::new();
        names.prefix(PREFIX).rand_bytes(LETTERS).make_in(folder(path), create).map(Draft)
    }

    /// Replaces a file by what `write` writes. On failure the old file is untouched.
    pub fn replace(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
        let Draft(mut draft) = Draft::beside(path)?;
        if let Ok(old) = path.metadata() {
            draft.as_file().set_permissions(old.permissions())?;
        }
        write(draft.as_file_mut())?;
        draft.as_file().sync_all()?;
        draft.persist(path).map(drop).map_err(|failure| failure.error)
    }

    /// Removes the drafts that killed processes have left in the folder of a file.
    pub fn sweep(path: &Path) {
        let is_random =
            |s: &str| s.len() == LETTERS && s.bytes().all(|b| b.is_ascii_alphanumeric());
        for entry in fs::read_dir(folder(path)).into_iter().flatten().flatten() {
            let name = entry.file_name();
            if name.to_str().and_then(|name| name.strip_prefix(PREFIX)).is_some_and(is_random)
                && Some(&*name) != path.file_name()
                && entry.file_type().is_ok_and(|kind| kind.is_file())
                && let Ok(file) = File::options().write(true).open(entry.path())
                && flock(&file, FlockOperation::NonBlockingLockExclusive).is_ok()
            {
                let _ = fs::remove_file(entry.path());
            }
        }
    }
}
