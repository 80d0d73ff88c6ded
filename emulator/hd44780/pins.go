package hd44780

// Pins holds the levels of the controller's bus in one word. A set bit is high.
type Pins uint16

// The pins. DB0 is bit 0, so that Pins(b) puts the byte b on the data lines.
const (
	DB0 Pins = 1 << iota
	DB1
	DB2
	DB3
	DB4
	DB5
	DB6
	DB7
	RS // high selects data, low an instruction or the status
	RW // high reads, low writes
	E  // the strobe: a write is taken when it falls

	// Data is DB0 to DB7.
	Data Pins = 0xFF
)

// An Access says what one pulse of E did.
type Access struct {
	// Outcome says whether the pulse completed a transfer.
	Outcome Outcome
	// Value is the whole byte written or read, if the pulse completed one.
	Value Byte
}

// An Outcome is the fate of a pulse.
type Outcome uint8

// The outcomes.
const (
	Completed Outcome = iota // a whole byte went in or out
	HalfDone                 // the first nibble of a 4-bit transfer
	Ignored                  // the chip was busy
)
