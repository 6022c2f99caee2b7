//! A driver's panel together with the simulator's.

use std::{fmt, rc::Rc};

use embedded_graphics::pixelcolor::Rgb565;
use ssd13xx_core::{
    Panel,
    command::GrayTable,
    controller::{Controller, GrayScale, RgbController},
    format::Format,
    panel::ColorOrder,
};
use ssd13xx_sim::{Bus, Chip, Glass, Simulator};

use super::{
    Call, Io, Setup,
    driver::{Driver, Kind, Wires, asynch, blocking},
    wire::Probe,
};

/// Where small glass starts: far from the middle and from both ends of every chip's outputs.
const FIRST_SEG: u16 = 66;
const FIRST_COM: u16 = 38;

/// How dots are held in RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    /// Two gray dots an address.
    GrayPairs,
    /// Three gray dots an address.
    GrayTriples,
    /// 65,536 colours.
    Rgb565,
    /// 256 colours.
    Rgb332,
}

impl Palette {
    /// How many dots share an address.
    pub const fn cell_dots(self) -> u32 {
        match self {
            Self::GrayPairs => 2,
            Self::GrayTriples => 3,
            Self::Rgb565 | Self::Rgb332 => 1,
        }
    }

    /// How many bytes an address holds.
    pub const fn cell_bytes(self) -> u32 {
        match self {
            Self::GrayPairs | Self::Rgb332 => 1,
            Self::GrayTriples | Self::Rgb565 => 2,
        }
    }

    /// The bits of each channel, red first.
    pub const fn channels(self) -> &'static [u16] {
        match self {
            Self::GrayPairs | Self::GrayTriples => &[0xF],
            Self::Rgb565 => &[0xF800, 0x07E0, 0x001F],
            Self::Rgb332 => &[0xE0, 0x1C, 0x03],
        }
    }
}

type MakeDriver =
    dyn for<'a> Fn(&Setup, &Simulator, &Rc<Probe>, &'a mut Vec<u8>) -> Box<dyn Driver + 'a>;

/// Glass on a controller, as both the driver and the simulator know it.
#[derive(Clone)]
pub struct Module {
    /// The simulator's description.
    pub glass: ssd13xx_sim::Panel,
    /// How the driver holds its dots.
    pub palette: Palette,
    make_driver: Rc<MakeDriver>,
}

impl Module {
    /// The driver's `panel`, on the simulator's module `id`.
    pub fn known<C: Controller + 'static, F: Kind<C>>(id: &str, panel: Panel<C, F>) -> Self {
        Self::new(ssd13xx_sim::Panel::from_id(id).unwrap(), panel)
    }

    fn custom<C: Controller + 'static, F: Kind<C>>(
        chip: Chip,
        glass: Glass,
        panel: Panel<C, F>,
    ) -> Self {
        Self::new(ssd13xx_sim::Panel::custom(chip, glass).unwrap(), panel)
    }

    fn new<C: Controller + 'static, F: Kind<C>>(
        glass: ssd13xx_sim::Panel,
        panel: Panel<C, F>,
    ) -> Self {
        Self {
            glass,
            palette: F::PALETTE,
            make_driver: Rc::new(move |setup, sim, probe, memory| {
                let wires = F::Wires::new(sim, setup, probe);
                match setup.io {
                    Io::Blocking => blocking::new(panel, wires, setup, memory),
                    Io::Async => asynch::new(panel, wires, setup, memory),
                }
            }),
        }
    }

    /// A full-size preset for each chip and format.
    pub fn presets() -> Vec<Self> {
        let (ssd1331, ssd0332) = (ssd1331::panel::GENERIC_96X64, ssd0332::panel::GENERIC_96X64);
        vec![
            Self::known("ssd1362-truly", ssd1362::panel::TRULY_OEL9M1020),
            Self::known("ssd1320-128x72", ssd1320::panel::EASTRISING_128X72),
            Self::two_chips(),
            Self::known("ssd1331-96x64", ssd1331),
            Self::known("ssd1331-96x64", ssd1331.with_256_colors()),
            Self::known("ssd0332-96x64", ssd0332),
            Self::known("ssd0332-96x64", ssd0332.with_256_colors()),
            Self::known("ssd0332-pictiva", ssd0332::panel::OSRAM_PICTIVA_OS288048),
        ]
    }

    /// The panel with two chips, which the simulator has only at full size.
    pub fn two_chips() -> Self {
        Self::known("ssd1320-320x132", ssd1320::panel::EASTRISING_320X132)
    }

    /// Small off-centre glass for each chip and format. `width` must be a multiple of six.
    pub fn small(width: u16, height: u16) -> Vec<Self> {
        let glass = small_glass(width, height);
        let triples = glass.first_seg((FIRST_SEG / 3).into()).gray_triples();
        let mut modules = vec![
            Self::custom(
                Chip::Ssd1362,
                glass.reverse_segs(),
                shrink(ssd1362::panel::WINSTAR_WEA025664A, width, height),
            ),
            Self::custom(
                Chip::Ssd1320,
                glass.reverse_coms(),
                shrink(ssd1320::panel::GENERIC_160X132, width, height),
            ),
            Self::custom(
                Chip::Ssd0332,
                triples.reverse_segs().reverse_coms(),
                shrink(ssd0332::panel::OSRAM_PICTIVA_OS288048, width, height),
            ),
        ];
        modules.extend(Self::small_rgb(width, height, ColorOrder::Rgb));
        modules
    }

    /// Small off-centre colour glass for both colour chips, in both depths.
    pub fn small_rgb(width: u16, height: u16, order: ColorOrder) -> Vec<Self> {
        let glass = match order {
            ColorOrder::Rgb => small_glass(width, height),
            ColorOrder::Bgr => small_glass(width, height).bgr(),
        };
        let ssd1331 = shrink(ssd1331::panel::GENERIC_96X64, width, height).with_color_order(order);
        let ssd0332 = shrink(ssd0332::panel::GENERIC_96X64, width, height).with_color_order(order);
        [
            Self::both_depths(Chip::Ssd1331, glass.reverse_segs().reverse_coms(), ssd1331),
            Self::both_depths(Chip::Ssd0332, glass, ssd0332),
        ]
        .concat()
    }

    fn both_depths<C: RgbController + 'static>(
        chip: Chip,
        glass: Glass,
        panel: Panel<C, Rgb565>,
    ) -> [Self; 2] {
        [
            Self::custom(chip, glass, panel),
            Self::custom(chip, glass, panel.with_256_colors()),
        ]
    }

    /// The buses that can carry it. The 9- and 16-bit ones take only RGB565.
    pub fn buses(&self) -> Vec<Bus> {
        use Bus::*;
        let carries = |bus: &Bus| {
            self.palette == Palette::Rgb565
                || matches!(bus, Spi4 | Spi3 | I2c | Parallel6800 | Parallel8080)
        };
        self.glass.buses().iter().copied().filter(carries).collect()
    }

    /// The call that sends a gray table, the chip's longest command, and the widths in it.
    pub fn gray_table(&self) -> (Call, Vec<u8>) {
        fn table<C: GrayScale + fmt::Debug + 'static, const N: usize>(step: u8) -> (Call, Vec<u8>) {
            let widths = std::array::from_fn(|index| (index as u8 + 1) * step);
            (
                Call::send(GrayTable::<C, N>::new(widths).unwrap()),
                widths.into(),
            )
        }
        match self.glass.chip() {
            Chip::Ssd1362 => table::<ssd1362::Chip, 15>(13),
            Chip::Ssd1320 => table::<ssd1320::Chip, 15>(7),
            Chip::Ssd0332 => table::<ssd0332::Chip, 32>(3),
            _ => table::<ssd1331::Chip, 32>(3),
        }
    }

    pub(super) fn driver<'a>(
        &self,
        setup: &Setup,
        sim: &Simulator,
        probe: &Rc<Probe>,
        memory: &'a mut Vec<u8>,
    ) -> Box<dyn Driver + 'a> {
        (self.make_driver)(setup, sim, probe, memory)
    }
}

fn small_glass(width: u16, height: u16) -> Glass {
    Glass::new(width.into(), height.into())
        .first_seg(FIRST_SEG.into())
        .first_com(FIRST_COM.into())
}

fn shrink<C: Controller, F: Format>(panel: Panel<C, F>, width: u16, height: u16) -> Panel<C, F> {
    panel
        .with_size(width, height)
        .with_first_segment(FIRST_SEG)
        .with_first_common(FIRST_COM)
}

impl fmt::Debug for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { glass, palette, .. } = self;
        let (chip, width, height) = (glass.chip(), glass.width(), glass.height());
        write!(f, "{chip} {width}x{height} {palette:?}")
    }
}
