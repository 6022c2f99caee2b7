//! Everything that a display decides, with no I/O.
//!
//! A [`Call`] turns a [`Job`], and whatever is pending in the [`State`], into *rounds*: some
//! commands, then some data, then a wait. The blocking and async displays only send each round and
//! ask for the next, so asking is the proof that the previous one arrived. Whatever has not been
//! proved stays pending.
//!
//! Read `round`, `pending`, `scope`, `lifecycle`, `progress`, `dimming`, `state`, `call`,
//! `registers`, `power`, `sequences` and `budget` in that order.

// To add a power state:
//
// 1. Add it to `engine/lifecycle.rs` and to its diagram in docs/architecture.md. If the controller
//    takes no calls in it, it is a `Phase`, as deep sleep is. If it takes some, it is a field of
//    `Service`, as `is_scrolling` is. Refuse the other calls in `admit`, with a new variant in
//    `error.rs`. `admit` goes by a call's `Needs`, in `engine/scope.rs`, where each level includes
//    those before it.
// 2. If a command enters it, add an `Effect` in `command/mod.rs`, and give it to that command in
//    the chip crate. The compiler then asks for it in the lifecycle, the state and the scopes, and
//    in `note_effect`, which says whether RAM outlasts it.
// 3. Make the chip's `rouse`, in its `chip.rs`, end the state. `init` relies on that in any state,
//    and `heal` and `power_off` do after a cut in a fragile call.
// 4. Plan how it is left in `engine/power.rs`. `plan_sleep` and `plan_wake` know only deep sleep,
//    as does `may_be_deep_asleep`, which also covers a controller that `attach` takes over. If the
//    state is a flag under which settings are ignored, treat it as `is_locked` is treated in
//    `plan_forced_sleep` and `Call::new`, or `power_off` will cut VCC with the display on. If a pin
//    moves, write a `Sequence` in `engine/sequences.rs`.
// 5. A new register is an `Item`, in the enum and in `ITEMS` in `engine/pending.rs`. Start-up sends
//    it unless you take it out of `START_UP`. Add it to `SETTINGS` if a setting sends it, and to
//    `HEALING` if `heal` must restore it. Its bytes go in `engine/registers.rs`, and its opcode in
//    `Controller`, with a default.
// 6. A new method goes in `display/power.rs` and `display/asynch.rs`, and only runs that plan. If
//    RAM is lost, note `RamIs::Unknown` in `display/shared.rs`, as the `plan_heal` there does.
//    Add the method to the rig, as `tests/kit/src/rig/mod.rs` describes, and to
//    `tests/no-panic`.
// 7. Model the state in the simulator's `controller`. Test it wherever `DeepSleep` is tested, and
//    list its opcode and its error in the manual.

mod budget;
mod call;
mod dimming;
mod lifecycle;
mod pending;
mod power;
mod progress;
mod registers;
mod round;
mod scope;
mod sequences;
mod state;

pub use budget::Share;
pub use call::Call;
#[cfg(feature = "async")]
pub use round::AnyJob;
pub use round::{Job, NoJob, Payload};
pub use scope::Scope;
pub use sequences::{PowerOff, PowerOn, ResetPulse, Sequence, Step};
pub use state::{Fault, State};
