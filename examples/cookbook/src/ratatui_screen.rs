//! ratatui's widgets, through mousefood.

use embedded_graphics::pixelcolor::Gray4;
use mousefood::{EmbeddedBackend, EmbeddedBackendConfig};
use ratatui::widgets::{Block, Gauge, Sparkline};
use ratatui::{Frame, Terminal, layout::Constraint, layout::Layout, style::Color};
use ssd1362::{Buffered, Bus, Ssd1362};

pub fn view(frame: &mut Frame, percent: u16) {
    let halves = Layout::horizontal([Constraint::Fill(1); 2]);
    let [left, right] = halves.areas(frame.area());
    let tank = Gauge::default().percent(percent).gauge_style(Color::Gray);
    frame.render_widget(tank.block(Block::bordered().title("Tank")), left);
    let flow = Sparkline::default().data([1, 2, 4, 7, 9, 8, 6, 5, 6, 8, 7, 4, 3, 2, 3, 5, 6]);
    frame.render_widget(flow.block(Block::bordered().title("Flow")), right);
}

pub fn run(
    display: &mut Ssd1362<impl Bus + 'static, Buffered<'static>>,
    readings: impl Iterator<Item = u16>,
) -> Result<(), alloc::boxed::Box<dyn core::error::Error>> {
    let backend = EmbeddedBackend::<_, Gray4>::new(display, EmbeddedBackendConfig::default());
    let mut terminal = Terminal::new(backend)?;
    for percent in readings {
        terminal.draw(|frame| view(frame, percent))?;
        terminal.backend_mut().display_mut().flush()?;
    }
    Ok(())
}
