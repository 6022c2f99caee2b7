//! The commands of each pending item.

use super::{
    pending::{Item, Pending},
    round::Payload,
    scope::{Needs, Scope},
    state::State,
};
use crate::{
    command::rgb::SET_MASTER_CURRENT,
    controller::{Brightness, Controller},
    format::Format,
    link::Chips,
    screen::{all_ram, write_window},
    script::Script,
};

/// The most parameters that a window or a plain setting leaves the controller waiting for.
const RESUMABLE_PARAMETERS: u8 = 2;

/// Enough to complete the longest command, and one more that is sure to be taken as a command. That
/// lets a filler of `DISPLAY_OFF` take effect, and is harmless otherwise.
const fn fillers_for_any_command<C: Controller>() -> u8 {
    C::MAX_PARAMETERS + 1
}

/// Writes the commands of `item`, for a call of `scope`.
// Inlined, it crowds the registers of the loop that calls it, which costs flash. Items that write
// the same command share an arm, to save flash too.
#[inline(never)]
pub fn write<C: Controller, F: Format>(
    item: Item,
    scope: Scope,
    state: &State<C, F>,
    script: &mut Script,
) -> Payload<'static> {
    let screen = &state.screen;
    let chip = &screen.panel.chip;
    // Only calls with `Needs::Nothing` use this. Their `plan_` method has set the phase:
    //   heal: `Healing`     wake: `Busy`        the picture stays
    //   init: `Starting`    power_off: `Off`    the glass goes dark
    let keeps_picture = state.lifecycle.is_busy();
    let mut payload = Payload::NONE;
    match item {
        // These calls assume nothing of the controller, so it may be inside its longest command.
        Item::Resync if scope.needs == Needs::Nothing => {
            let filler = if keeps_picture {
                state.mode
            } else {
                C::DISPLAY_OFF
            };
            write_fillers(filler, fillers_for_any_command::<C>(), script);
            // The fillers may have completed a slow command.
            payload.wait_us = C::AFTER_ROUSE_US;
        }
        Item::Resync | Item::RepairWindow => {
            if item == Item::Resync {
                // New settings may have been cut in their longest command.
                let fillers = match state.pending.has(Item::Configure) {
                    true => fillers_for_any_command::<C>(),
                    false => RESUMABLE_PARAMETERS,
                };
                write_fillers(state.mode, fillers, script);
            }
            // The fillers may have become a window's range.
            write_window::<C>(all_ram::<C>(), script);
        }
        Item::Rouse => {
            chip.rouse(script);
            if !keeps_picture {
                // Again, because a locked controller ignored the fillers.
                script.push(&[C::DISPLAY_OFF]);
            }
            payload.wait_us = C::AFTER_ROUSE_US;
        }
        Item::Configure | Item::Brightness | Item::MasterCurrent => {
            write_light(item, state, script)
        }
        Item::AddressRight | Item::RepairRight if F::CHIPS == 1 => {}
        Item::AddressLeft | Item::RepairLeft | Item::AddressRight | Item::RepairRight => {
            payload.chips = write_addressing(item, state, script);
        }
        Item::Mode => script.push(&[state.mode]),
        Item::EndPixels => script.push(C::AFTER_PIXELS.as_slice()),
        Item::StartLine | Item::RepairStartLine => {
            script.push(&[C::SET_START_LINE, legal_start_line(state) as u8])
        }
        Item::Power if state.display_on => script.push(&[C::DISPLAY_ON]),
        Item::Power => script.push(&[C::DISPLAY_OFF]),
        Item::SupplyWait | Item::Drain | Item::Blank | Item::Job | Item::LightWait => {
            debug_assert!(false, "{item:?} is no register");
        }
    }
    payload
}

/// Writes one of the items that set how bright the glass is.
fn write_light<C: Controller, F: Format>(item: Item, state: &State<C, F>, script: &mut Script) {
    let chip = &state.screen.panel.chip;
    let rebalanced = state.rebalanced();
    if item == Item::Configure {
        chip.configure(script);
    }
    // The master current and the contrasts are separate commands, and the glass must not flash
    // between them. So a current that falls goes before the contrasts. One that may rise goes after
    // them, as `Item::MasterCurrent`.
    let writes_current = match item {
        // `Controller::configure` leaves the current out, so it goes here unless it must wait.
        Item::Configure => !state.pending.has(Item::MasterCurrent),
        // The least current cannot be a rise.
        Item::Brightness => rebalanced.is_some(),
        // `Item::MasterCurrent`.
        _ => true,
    };
    if writes_current && let Some(current) = state.master_current() {
        script.push(&[SET_MASTER_CURRENT, current]);
    }
    if item == Item::Brightness {
        chip.brightness(rebalanced.unwrap_or(Brightness(state.brightness)), script);
    }
}

/// Writes one of the four items that address a chip, and returns that chip.
fn write_addressing<C: Controller, F: Format>(
    item: Item,
    state: &State<C, F>,
    script: &mut Script,
) -> Chips {
    let (chip, address_item) = match item {
        Item::AddressLeft | Item::RepairLeft => (Chips::Left, Item::AddressLeft),
        _ => (Chips::Right, Item::AddressRight),
    };
    let is_repair = item != address_item;
    // A chip with a scroll area is sent a start line first, and then the area.
    let start_line = legal_start_line(state);
    state
        .screen
        .write_addressing(chip, is_repair, start_line, script);
    chip
}

/// The start line to send now. On a chip with a scroll area, it must always be less than the area's
/// height. While new addressing is pending that height may change, and only 0 is sure to be less
/// than both the old and the new. `Item::StartLine` comes after the addressing, with the real one.
const fn legal_start_line<C: Controller, F: Format>(state: &State<C, F>) -> usize {
    match C::SET_SCROLL_AREA.is_some() && state.pending.has_any(Pending::ADDRESSING) {
        true => 0,
        false => state.screen.scroll,
    }
}

fn write_fillers(filler: u8, count: u8, script: &mut Script) {
    (0..count).for_each(|_| script.push(&[filler]));
}
