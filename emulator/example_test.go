package emulator_test

import (
	"fmt"
	"time"

	"github.com/lcdtwin/lcdtwin/emulator"
)

// Whole bytes need no timing: each waits until the module is ready.
func Example() {
	spec, _ := emulator.Lookup("16x2")
	lcd := emulator.New(spec)

	lcd.Command(0x38, 0x0C) // two lines, display on
	fmt.Fprint(lcd, "Hello")
	lcd.Command(0xC0) // the start of row 2
	fmt.Fprintf(lcd, "%d\xDFC", 23)

	fmt.Println(lcd.Screen())
	// Output:
	// |Hello           |
	// |23°C            |
}

// A driver under test sets the pins and keeps the time. This one does not wait long enough after
// Clear, so the module misses the start of its text.
func ExampleModule_SetPins() {
	spec, _ := emulator.Lookup("8x2")
	lcd := emulator.New(spec)

	now := 50 * time.Millisecond // after power-on
	send := func(levels emulator.Pins) {
		lcd.SetPins(now, levels|emulator.E)
		lcd.SetPins(now+time.Microsecond, levels)
		now += 400 * time.Microsecond
	}
	for _, instruction := range []emulator.Pins{0x38, 0x0C, 0x01} {
		send(instruction)
	}
	for _, code := range []byte("too soon") {
		send(emulator.RS | emulator.Pins(code))
	}

	fmt.Println(lcd.Screen())
	// Output:
	// | soon   |
	// |        |
}

// While RW and E are high, the result holds the module's answer.
func ExampleModule_SetPins_busyFlag() {
	spec, _ := emulator.Lookup("16x2")
	lcd := emulator.New(spec)
	lcd.Command(0x01) // Clear takes 1.52 ms

	cleared := lcd.Now()
	for _, after := range []time.Duration{1500 * time.Microsecond, 1520 * time.Microsecond} {
		status := lcd.SetPins(cleared+after, emulator.RW|emulator.E)
		lcd.SetPins(cleared+after+time.Microsecond, emulator.RW)
		fmt.Println(after, "busy:", status&0x80 != 0)
	}
	// Output:
	// 1.5ms busy: true
	// 1.52ms busy: false
}

func ExampleModule_ReadData() {
	spec, _ := emulator.Lookup("16x2")
	lcd := emulator.New(spec)
	fmt.Fprint(lcd, "Hi")
	lcd.Command(0x81)
	fmt.Printf("%c\n", lcd.ReadData())
	// Output: i
}

// A module is a plain value, so a copy is a snapshot.
func ExampleModule_snapshot() {
	spec, _ := emulator.Lookup("8x1")
	lcd := emulator.New(spec)
	fmt.Fprint(lcd, "before")

	saved := *lcd
	lcd.Command(0x01)

	fmt.Println(lcd.Screen(), saved.Screen())
	// Output: |        | |before  |
}
