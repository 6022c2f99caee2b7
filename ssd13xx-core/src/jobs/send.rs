//! Passing on the user's own commands and bytes.

use crate::{
    Error,
    command::Encode,
    engine::{Job, Payload},
    invariant::Invariant,
    link::Chips,
    plan::Ledger,
    screen::Screen,
    script::Script,
};

/// Raw bytes go in pieces of this size: whole transfers of commands, and whole pixels.
const PIECE: usize = 56;

/// A typed command. It is encoded at once, so that no future has to hold a reference to it.
pub struct Encoded(Script);

impl Encoded {
    pub fn new(command: &dyn Encode) -> Result<Self, Error> {
        let mut script = Script::new();
        command.encode(&mut script);
        script.transfers()?;
        Ok(Self(script))
    }
}

impl<C, F> Job<C, F> for Encoded {
    fn round(
        &mut self,
        _: &Screen<C, F>,
        _: &mut Ledger,
        script: &mut Script,
    ) -> Option<Payload<'_>> {
        self.0.transfers().assured()?.next()?;
        self.0
            .transfers()
            .assured()?
            .for_each(|transfer| script.push(transfer));
        self.0.clear();
        Some(Payload::NONE)
    }
}

fn next_piece<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
    bytes
        .split_off(..PIECE.min(bytes.len()))
        .filter(|piece| !piece.is_empty())
}

pub struct RawCommands<'a>(pub &'a [u8]);

impl<C, F> Job<C, F> for RawCommands<'_> {
    fn round(
        &mut self,
        _: &Screen<C, F>,
        _: &mut Ledger,
        script: &mut Script,
    ) -> Option<Payload<'_>> {
        script.push(next_piece(&mut self.0)?);
        Some(Payload::NONE)
    }
}

pub struct RawData<'a> {
    bytes: &'a [u8],
    /// The bytes may be in flash, which some DMA cannot read.
    copy: [u8; PIECE],
}

impl<'a> RawData<'a> {
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            copy: [0; PIECE],
        }
    }
}

impl<C, F> Job<C, F> for RawData<'_> {
    fn round(&mut self, _: &Screen<C, F>, _: &mut Ledger, _: &mut Script) -> Option<Payload<'_>> {
        let piece = next_piece(&mut self.bytes)?;
        self.copy
            .iter_mut()
            .zip(piece)
            .for_each(|(to, from)| *to = *from);
        Some(Payload::data(
            Chips::All,
            self.copy.get(..piece.len()).assured()?,
        ))
    }
}
