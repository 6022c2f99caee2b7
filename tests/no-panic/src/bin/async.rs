//! The async displays and adapters.

#![no_std]
#![no_main]

no_panic::entry! {
    no_panic::buses::asynch();
    no_panic::displays::asynch::all();
}
