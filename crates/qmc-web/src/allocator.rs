//! In WebAssembly all threads allocate from one heap, so their small SIMD buffers would share
//! cache lines, and each write would take the line away from another core.

use std::alloc::{GlobalAlloc, Layout, System};

/// Processors fetch lines of 64 bytes in pairs, or have lines of this size.
const CACHE_LINE: usize = 128;
const SIMD_ALIGNMENT: usize = 16;

/// The system's allocator, but SIMD buffers get whole cache lines.
struct Apart;

#[global_allocator]
static ALLOCATOR: Apart = Apart;

fn widened(layout: Layout) -> Layout {
    if layout.align() < SIMD_ALIGNMENT {
        return layout;
    }
    layout.align_to(CACHE_LINE).map_or(layout, |aligned| aligned.pad_to_align())
}

// SAFETY: `System` is given at least the size and alignment asked for, and gets each block back
// with the layout that it was allocated with.
unsafe impl GlobalAlloc for Apart {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc(widened(layout)) }
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, widened(layout)) }
    }
}
