//go:build js && wasm

// Package jsbytes copies bytes between Go and JavaScript.
package jsbytes

import "syscall/js"

var uint8Array = js.Global().Get("Uint8Array")

// Is says whether a value is a Uint8Array.
func Is(v js.Value) bool { return v.InstanceOf(uint8Array) }

// In returns the bytes of a Uint8Array, in buffer if that is large enough.
func In(buffer []byte, v js.Value) []byte {
	size := v.Length()
	if cap(buffer) < size || buffer == nil {
		buffer = make([]byte, size)
	}
	return buffer[:js.CopyBytesToGo(buffer[:size], v)]
}

// Out returns bytes as a Uint8Array.
func Out(b []byte) js.Value {
	v := uint8Array.New(len(b))
	js.CopyBytesToJS(v, b)
	return v
}
