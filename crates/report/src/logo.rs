//! A company's logo, checked so that both formats can show it.

use std::sync::Arc;

use krilla::geom::Size;
use vtcalc_model::limits::MB;
use vtcalc_model::{Code, Error, Field, Message, Result, say, t};

pub const LOGO_BYTES: usize = 4 * MB;
/// A small file may unpack to a huge picture.
const MEGAPIXELS: usize = 16;

#[derive(Clone)]
pub struct Logo {
    pub(crate) bytes: Arc<Vec<u8>>,
    pub(crate) image: krilla::image::Image,
}

fn refusal(code: Code, message: impl Into<Message>) -> Error {
    Field::text("logo", t("Logo")).refusal(code, message)
}

impl Logo {
    pub fn from_data_url(url: &str) -> Result<Logo> {
        let bytes = data_url::DataUrl::process(url).ok().and_then(|url| url.decode_to_vec().ok()).ok_or_else(|| {
            let message = t("Give a PNG or JPEG picture as a data URL, which begins with “data:image/”.");
            refusal(Code::InvalidValue, message)
        })?;
        Logo::of(bytes.0)
    }

    /// From the bytes of a PNG or JPEG file.
    pub fn of(bytes: Vec<u8>) -> Result<Logo> {
        let unreadable = || {
            let message = t("This is no PNG or JPEG picture, or it is damaged. Save it again as PNG.");
            refusal(Code::InvalidValue, message)
        };
        let bytes = Arc::new(bytes);
        // A PDF takes a JPEG unread, so one that was cut off must be told by its missing end.
        let last = |marker: u8| bytes.windows(2).rposition(|pair| pair == [0xFF, marker]);
        let image = match bytes.starts_with(&[0xFF, 0xD8]) && last(0xD9) > last(0xDA) {
            true => krilla::image::Image::from_jpeg(bytes.clone().into(), false),
            false => krilla::image::Image::from_png(bytes.clone().into(), false),
        };
        let logo = Logo { image: image.map_err(|_| unreadable())?, bytes };
        let (width, height) = logo.image.size();
        if logo.bytes.len() > LOGO_BYTES || u64::from(width) * u64::from(height) > MEGAPIXELS as u64 * 1_000_000 {
            let message = say!(
                "The picture is over the limit of {mb} MB or {pixels} megapixels. Give a smaller one.",
                mb = LOGO_BYTES / MB,
                pixels = MEGAPIXELS
            );
            return Err(refusal(Code::LimitExceeded, message));
        }
        logo.try_out().ok_or_else(unreadable)?;
        Ok(logo)
    }

    /// A picture is only decoded when a document is finished.
    fn try_out(&self) -> Option<()> {
        rust_xlsxwriter::Image::new_from_buffer(&self.bytes).ok()?;
        let mut document = krilla::Document::new();
        document.start_page().surface().draw_image(self.image.clone(), Size::from_wh(1.0, 1.0)?);
        document.finish().ok().map(drop)
    }

    /// The largest size of its own shape within this one.
    pub(crate) fn fitted(&self, (width, height): (f32, f32)) -> (f32, f32) {
        let own = (self.image.size().0 as f32, self.image.size().1 as f32);
        let scale = (width / own.0).min(height / own.1);
        ((own.0 * scale).max(1.0), (own.1 * scale).max(1.0))
    }
}

impl std::fmt::Debug for Logo {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "a logo of {:?} pixels", self.image.size())
    }
}
