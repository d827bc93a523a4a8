//! Keeps the siblings of colour EGLImages equal.
//!
//! An upload goes to the sibling and to the EGLImage at once. What is drawn to a sibling is read back
//! when another sibling of the share group is used, or when the context flushes. A sibling that is
//! out of date takes the EGLImage's texels before it is used. A share group without siblings pays
//! one test for each draw.

use std::sync::Arc;

use parking_lot::Mutex;

use crate::backend::ContextId;
use crate::draw::RasterState;
use crate::image::{BaseFormat, Image, Rect, Rgba8, Size, Target, TextureId};
use crate::memory::{OutOfMemory, try_zeroed_vec};
use crate::pipeline::Renderer;

pub struct ColorImage {
    pub size: Size,
    pub format: BaseFormat,
    /// Locked after a share group, never before.
    texels: Mutex<Texels>,
}

struct Texels {
    rows: Vec<Rgba8>,
    /// Counts the changes, from 1.
    version: u64,
}

impl ColorImage {
    /// The texels are those of `source`, or else transparent black.
    pub fn new(
        size: Size,
        format: BaseFormat,
        source: Option<(&mut Renderer, Target)>,
    ) -> Result<Arc<Self>, OutOfMemory> {
        let mut rows = try_zeroed_vec(size.area())?;
        if let Some((renderer, source)) = source {
            renderer.flush_queue().read_pixels(&source, size.into(), &mut rows);
        }
        rows.iter_mut().for_each(|texel| *texel = format.expand(*texel));
        Ok(Arc::new(Self { size, format, texels: Mutex::new(Texels { rows, version: 1 }) }))
    }
}

struct Sibling {
    own: Image,
    shared: Arc<ColorImage>,
    /// The [`Texels::version`] that `own` has; 0 for none.
    version: u64,
    /// The context that has drawn to `own` since then.
    drawn_by: Option<ContextId>,
}

impl Sibling {
    /// Gives the EGLImage what has been drawn.
    fn publish(&mut self, renderer: &mut Renderer) {
        if self.drawn_by.take().is_some() {
            let (size, backend) = (self.shared.size, renderer.flush_queue());
            let mut texels = self.shared.texels.lock();
            backend.read_pixels(&Target::of_image(self.own, size), size.into(), &mut texels.rows);
            texels.version += 1;
            self.version = texels.version;
        }
    }

    /// Takes what other siblings have published.
    fn fetch(&mut self, renderer: &mut Renderer) {
        let texels = self.shared.texels.lock();
        if self.drawn_by.is_none() && self.version != texels.version {
            let backend = renderer.flush_if_using(self.own.texture);
            backend.write_image(self.own, self.shared.size.into(), &texels.rows);
            self.version = texels.version;
        }
    }
}

/// Those of one share group. A renderbuffer that is one is stored as a texture.
#[derive(Default)]
pub struct Siblings(Vec<Sibling>);

impl Siblings {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, image: Image) -> bool {
        self.0.iter().any(|sibling| sibling.own == image)
    }

    /// Makes room for [`Self::add`].
    pub(super) fn reserve(&mut self) -> Result<(), OutOfMemory> {
        self.0.try_reserve(1).map_err(|_| OutOfMemory)
    }

    /// `own` takes the EGLImage's texels when it is next used.
    pub(super) fn add(&mut self, own: Image, shared: Arc<ColorImage>) {
        self.0.push(Sibling { own, shared, version: 0, drawn_by: None });
    }

    /// Brings the siblings that `is_used` picks up to date.
    pub fn update(&mut self, renderer: &mut Renderer, is_used: impl Fn(Image) -> bool) {
        for index in 0..self.0.len() {
            let Sibling { own, shared, .. } = &self.0[index];
            if is_used(*own) {
                let (own, shared) = (*own, Arc::as_ptr(shared));
                let is_other =
                    |it: &&mut Sibling| it.own != own && Arc::as_ptr(&it.shared) == shared;
                self.0.iter_mut().filter(is_other).for_each(|other| other.publish(renderer));
                self.0[index].fetch(renderer);
            }
        }
    }

    /// Brings the colour buffer of `source` up to date.
    pub fn prepare_read(&mut self, renderer: &mut Renderer, source: &Target) {
        self.update(renderer, |image| source.image() == Some(image));
    }

    #[cold]
    pub fn prepare_draw(
        &mut self,
        renderer: &mut Renderer,
        context: ContextId,
        target: &Target,
        state: &RasterState,
    ) {
        let is_sampled = |id| state.units.iter().flatten().any(|unit| unit.texture == id);
        self.update(renderer, |image| target.image() == Some(image) || is_sampled(image.texture));
        if let Some(sibling) = self.0.iter_mut().find(|it| target.image() == Some(it.own)) {
            sibling.drawn_by = Some(context);
        }
    }

    /// Writes texels to any texture image, and to its EGLImage if it has one.
    pub fn write(&mut self, renderer: &mut Renderer, image: Image, area: Rect, new: &[Rgba8]) {
        self.update(renderer, |own| own == image);
        renderer.flush_if_using(image.texture).write_image(image, area, new);
        let Some(sibling) = self.0.iter_mut().find(|it| it.own == image) else { return };
        let mut texels = sibling.shared.texels.lock();
        let rows = texels.rows.chunks_mut(sibling.shared.size.width as usize).skip(area.y as usize);
        for (row, new) in rows.zip(new[..area.size().area()].chunks(area.width as usize)) {
            row[area.x as usize..][..new.len()].copy_from_slice(new);
        }
        // Another share group may have written since `update`.
        sibling.version += u64::from(sibling.version == texels.version);
        texels.version += 1;
    }

    /// Lets other share groups see what a context has drawn.
    pub fn publish(&mut self, renderer: &mut Renderer, context: ContextId) {
        self.drop_unshared(renderer);
        let drawn = self.0.iter_mut().filter(|sibling| sibling.drawn_by == Some(context));
        drawn.for_each(|sibling| sibling.publish(renderer));
    }

    /// An image whose EGLImage and fellow siblings are all gone is an ordinary one again.
    pub(super) fn drop_unshared(&mut self, renderer: &mut Renderer) {
        self.0.retain_mut(|sibling| {
            let is_shared = Arc::strong_count(&sibling.shared) > 1;
            if !is_shared {
                sibling.fetch(renderer);
            }
            is_shared
        });
    }

    /// Parts images from their EGLImages, as before they are respecified. Both keep their texels.
    pub fn orphan(&mut self, renderer: &mut Renderer, is_orphan: impl Fn(Image) -> bool) {
        self.update(renderer, &is_orphan);
        self.remove(renderer, is_orphan);
    }

    /// Deletes any texture of the backend.
    pub fn delete_texture(&mut self, renderer: &mut Renderer, id: TextureId) {
        self.remove(renderer, |image| image.texture == id);
        renderer.flush_if_using(id).delete_texture(id);
    }

    fn remove(&mut self, renderer: &mut Renderer, is_removed: impl Fn(Image) -> bool) {
        let removed = self.0.extract_if(.., |sibling| is_removed(sibling.own));
        removed.for_each(|mut sibling| sibling.publish(renderer));
    }
}
