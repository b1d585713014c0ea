//! The program beside the system's FLINT.

use crate::{Folder, PROGRAM};

const SOLVE: &str = "dispgb solve tests/corpus/faults/factored.eqs --format json --threads 1";

fn aborting(folder: &Folder, times: u32) -> String {
    folder.output("cc -shared -fPIC tests/corpus/faults/abort.c -o abort.so");
    format!("ABORTS={times} LD_PRELOAD=$PWD/abort.so {SOLVE}")
}

#[test]
fn an_abort_is_survived_under_another_order_of_the_variables() {
    let folder = Folder::new();
    for times in 1..6 {
        let ran = folder.shell(&aborting(&folder, times));
        assert_eq!((ran.status, ran.err.lines().count()), (Some(0), times as usize));
        assert_eq!(ran.out, folder.output(SOLVE));
    }
}

#[test]
fn aborts_in_every_order_give_an_error_and_the_partial_answer() {
    let folder = Folder::new();
    let ran = folder.shell(&aborting(&folder, 1000));
    assert_eq!(ran.status, Some(1));
    assert!(ran.err.contains("error: FLINT could not"), "{}", ran.err);
    assert_eq!(ran.json()["complete"], false);
}

/// The program has no linker flag for this, so it stands for every user of the crates.
#[test]
fn the_static_gmp_is_not_exported() {
    let symbols = Folder::new().output(&format!("nm -D {PROGRAM}"));
    assert!(symbols.contains("fmpz_mpoly_factor") && !symbols.contains("__gmp"));
}
