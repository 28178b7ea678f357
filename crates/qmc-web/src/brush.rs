//! A canvas backend that states a colour only when it changes. plotters' own states it for every
//! shape, which doubles the time for a chart of thousands of points.

use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};
use plotters_canvas::CanvasBackend;
use web_sys::CanvasRenderingContext2d;

type Fault = <CanvasBackend as DrawingBackend>::ErrorType;
type Drawn = Result<(), DrawingErrorKind<Fault>>;
type Rgba = ((u8, u8, u8), f64);

pub(crate) struct Brush {
    context: CanvasRenderingContext2d,
    /// Draws on the same context whatever is rare.
    plain: CanvasBackend,
    fill: Option<Rgba>,
    stroke: Option<Rgba>,
}

impl Brush {
    pub fn new(context: CanvasRenderingContext2d, plain: CanvasBackend) -> Self {
        Self { context, plain, fill: None, stroke: None }
    }

    /// It sets colours of its own.
    fn plain(&mut self) -> &mut CanvasBackend {
        (self.fill, self.stroke) = (None, None);
        &mut self.plain
    }

    fn trace(&self, path: impl IntoIterator<Item = BackendCoord>) {
        self.context.begin_path();
        // The first line of a path only moves the pen.
        path.into_iter().for_each(|(x, y)| self.context.line_to(x.into(), y.into()));
    }

    fn fill(&mut self, style: &impl BackendStyle) {
        if let Some(colour) = changed(&mut self.fill, style.color()) {
            self.context.set_fill_style_str(&colour);
        }
        self.context.fill();
    }

    fn stroke(&mut self, style: &impl BackendStyle) {
        if let Some(colour) = changed(&mut self.stroke, style.color()) {
            self.context.set_stroke_style_str(&colour);
        }
        self.context.set_line_width(style.stroke_width().into());
        self.context.stroke();
    }
}

/// The colour in CSS, unless it is the current one already.
fn changed(
    current: &mut Option<Rgba>,
    BackendColor { rgb, alpha }: BackendColor,
) -> Option<String> {
    let (red, green, blue) = rgb;
    let differs = current.replace((rgb, alpha)) != Some((rgb, alpha));
    differs.then(|| format!("rgba({red},{green},{blue},{alpha})"))
}

impl DrawingBackend for Brush {
    type ErrorType = Fault;

    fn get_size(&self) -> (u32, u32) {
        self.plain.get_size()
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, point: BackendCoord, colour: BackendColor) -> Drawn {
        self.plain().draw_pixel(point, colour)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.plain().draw_rect(from, to, style, fill)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        self.plain().draw_text(text, style, at)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.trace(path);
        self.stroke(style);
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.trace(path);
        self.fill(style);
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        (x, y): BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.context.begin_path();
        // Only a negative radius is refused.
        let _ = self.context.arc(x.into(), y.into(), radius.into(), 0.0, std::f64::consts::TAU);
        if fill {
            self.fill(style)
        } else {
            self.stroke(style)
        }
        Ok(())
    }
}
