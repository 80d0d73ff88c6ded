package journal

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/lcdtwin/lcdtwin/internal/textfile"
	"github.com/lcdtwin/lcdtwin/internal/twin"
)

// A Screen is a settled screen, as a line of the log and a server-sent event have it.
type Screen struct {
	// Time is the wall-clock time at which it was found to have settled.
	Time      string        `json:"time"`
	At        time.Duration `json:"at_ns"`
	Text      []string      `json:"text"`
	Codes     []string      `json:"codes"`
	DisplayOn bool          `json:"display_on"`
}

// NewScreen describes a screen that settled at a time.
func NewScreen(s twin.Settled, when time.Time) Screen {
	return Screen{when.Format("2006-01-02T15:04:05.000Z07:00"), s.At, s.Screen.Text(), s.Screen.Codes(), s.Screen.DisplayOn}
}

// JSON returns the screen as one line, with its line feed.
func (s Screen) JSON() []byte {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false) // People grep this.
	_ = encoder.Encode(s)        // Strings and numbers cannot fail.
	return line.Bytes()
}

// csvHeader has four rows whatever the module, so that any run can append to any log.
const csvHeader = "time,at_ns,display_on,row1,row2,row3,row4,codes\n"

func (s Screen) csv() []byte {
	var rows [4]string
	for i, text := range s.Text {
		rows[i] = textfile.Inert(text)
	}
	var line bytes.Buffer
	_ = csv.NewWriter(&line).WriteAll([][]string{{ // A buffer cannot fail.
		s.Time, strconv.FormatInt(int64(s.At), 10), strconv.FormatBool(s.DisplayOn),
		rows[0], rows[1], rows[2], rows[3], strings.Join(s.Codes, " / "),
	}})
	return line.Bytes()
}

// A Log is a file of settled screens.
type Log struct {
	*spool
	format func(Screen) []byte
}

// OpenLog opens a log to append to: CSV if its name ends in .csv, else JSON Lines. It calls failed
// if the log has to stop.
func OpenLog(path string, failed func(error)) (*Log, error) {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	l := &Log{newSpool(f, failed), Screen.JSON}
	header := ""
	if strings.EqualFold(filepath.Ext(path), ".csv") {
		l.format, header = Screen.csv, csvHeader
	}
	if info, err := f.Stat(); err == nil && info.Size() > 0 {
		header = missingLineEnd(path, info.Size())
	}
	_, _ = l.Write([]byte(header)) // failed hears of it.
	return l, nil
}

// missingLineEnd returns a line feed if a power cut or an editor has left the last line without one.
func missingLineEnd(path string, size int64) string {
	f, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer f.Close()
	var last [1]byte
	if _, err := f.ReadAt(last[:], size-1); err != nil || last[0] == '\n' {
		return ""
	}
	return "\n"
}

// Add appends a screen.
func (l *Log) Add(s Screen) { _, _ = l.Write(l.format(s)) }
