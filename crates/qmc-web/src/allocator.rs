//! In WebAssembly all threads allocate from one heap, so their small SIMD buffers would share
//! cache lines, and each write would take the line away from another core.

use std::alloc::{GlobalAlloc, Layout, System};
use wasm_bindgen::prelude::*;

/// Processors fetch lines of 64 bytes in pairs, or have lines of this size.
const CACHE_LINE: usize = 128;
const SIMD_ALIGNMENT: usize = 16;

/// The system's allocator, but SIMD buffers get whole cache lines.
struct CacheLineAllocator;

#[global_allocator]
static ALLOCATOR: CacheLineAllocator = CacheLineAllocator;

fn widened(layout: Layout) -> Layout {
    if layout.align() < SIMD_ALIGNMENT {
        return layout;
    }
    layout.align_to(CACHE_LINE).map_or(layout, |aligned| aligned.pad_to_align())
}

// SAFETY: `System` is given at least the size and alignment asked for, and gets each block back
// with the layout that it was allocated with.
unsafe impl GlobalAlloc for CacheLineAllocator {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc(widened(layout)) }
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, widened(layout)) }
    }
}

/// Grows the memory to its limit now, so that it never grows while threads share it. The allocator
/// keeps what it has been given, and pages that are never written take no physical memory.
#[wasm_bindgen]
pub fn grow_memory_fully() {
    const PAGE: usize = 1 << 16;
    let mut blocks = Vec::with_capacity(64);
    let mut size = 1 << 28;
    while size >= PAGE / 2 && blocks.len() < blocks.capacity() {
        let mut block = Vec::<u8>::new();
        match block.try_reserve_exact(size) {
            Ok(()) => blocks.push(std::hint::black_box(block)),
            Err(_) => size /= 2,
        }
    }
}
