package scp

import (
	"math/bits"
	"slices"
)

// From so many items and lists, writing each item straight to its place would wait on memory nearly every time.
const blockedItems, blockedLists = 1 << 20, 1 << 12

// Transpose fills dst, whose storage it reuses, with n ascending lists: list i
// names the lists of l that hold i. Every item of l must be below n.
func (l *Lists) Transpose(dst *Lists, n int) {
	dst.Ends = slices.Grow(dst.Ends[:0], n)[:n]
	dst.Items = slices.Grow(dst.Items[:0], len(l.Items))[:len(l.Items)]
	clear(dst.Ends)
	if len(l.Items) >= blockedItems && n >= blockedLists {
		l.transposeInBlocks(dst)
	} else {
		l.transposeDirectly(dst)
	}
}

func (l *Lists) transposeDirectly(dst *Lists) {
	ends, items := dst.Ends, dst.Items
	for _, i := range l.Items {
		ends[i]++
	}
	sizesToStarts(ends, 0)
	var start int32
	for k, end := range l.Ends {
		for _, i := range l.Items[start:end] {
			items[ends[i]] = int32(k)
			ends[i]++
		}
		start = end
	}
}

// transposeInBlocks first deals the items to some hundred blocks of neighbouring lists, and then sorts each block within the cache.
func (l *Lists) transposeInBlocks(dst *Lists) {
	n, items := len(dst.Ends), dst.Items
	shift := min(max(bits.Len(uint(n))-8, 0), 16)
	blocks := make([]int32, (n-1)>>shift+1)
	for _, i := range l.Items {
		blocks[i>>shift]++
	}
	sizesToStarts(blocks, 0)
	within := make([]uint16, len(items)) // each item's list, counted from the first of its block
	var start int32
	for k, end := range l.Ends {
		for _, i := range l.Items[start:end] {
			at := &blocks[i>>shift]
			items[*at], within[*at] = int32(k), uint16(i&(1<<shift-1))
			*at++
		}
		start = end
	}
	var dealt []int32
	start = 0
	for b, end := range blocks {
		ends := dst.Ends[b<<shift : min((b+1)<<shift, n)]
		for _, i := range within[start:end] {
			ends[i]++
		}
		sizesToStarts(ends, start)
		dealt = append(dealt[:0], items[start:end]...)
		for k, i := range within[start:end] {
			items[ends[i]] = dealt[k]
			ends[i]++
		}
		start = end
	}
}

// sizesToStarts turns each list's size into its first free place, which is its end once the list is filled.
func sizesToStarts(sizes []int32, start int32) {
	for i, size := range sizes {
		sizes[i] = start
		start += size
	}
}
