// Counts the seconds on a 16x2 module, for an Arduino Uno.
//
// RS is on pin 12, E on 11, RW on 10, and D4 to D7 on pins 5, 4, 3 and 2. Once the module is
// initialised the firmware polls the busy flag, and it reads its greeting back to check the bus.

#include <avr/io.h>
#include <stdbool.h>
#include <stdio.h>
#include <util/delay.h>

#define RS _BV(PB4)
#define E _BV(PB3)
#define RW _BV(PB2)
#define DATA (_BV(PD5) | _BV(PD4) | _BV(PD3) | _BV(PD2))

#define BUSY 0x80
#define SET_CGRAM 0x40
#define SET_DDRAM 0x80

// pulse strobes E with a nibble on the data pins, and returns what they carried.
static uint8_t pulse(uint8_t nibble) {
  uint8_t port = PORTD & ~DATA, seen = 0;
  for (uint8_t bit = 0; bit < 4; bit++) {
    if (nibble & _BV(bit)) port |= _BV(PD5) >> bit;
  }
  PORTD = port;
  PORTB |= E;
  _delay_us(1);
  for (uint8_t bit = 0; bit < 4; bit++) {
    if (PIND & _BV(PD5) >> bit) seen |= _BV(bit);
  }
  PORTB &= ~E;
  _delay_us(1);
  return seen;
}

// exchange writes a byte, or reads one if control has RW.
static uint8_t exchange(uint8_t control, uint8_t value) {
  DDRD &= ~DATA;
  PORTB = control;
  if (!(control & RW)) DDRD |= DATA;
  uint8_t high = pulse(value >> 4);
  return high << 4 | pulse(value & 0x0F);
}

static uint8_t transfer(uint8_t control, uint8_t value) {
  while (exchange(RW, 0xFF) & BUSY) {
  }
  return exchange(control, value);
}

static void command(uint8_t instruction) { transfer(0, instruction); }

static void print(const char *text) {
  while (*text) transfer(RS, *text++);
}

static bool reads_back(uint8_t address, const char *text) {
  command(SET_DDRAM | address);
  while (*text) {
    if (transfer(RS | RW, 0xFF) != (uint8_t)*text++) return false;
  }
  return true;
}

static void initialise(void) {
  DDRB = RS | E | RW;
  DDRD = DATA;
  _delay_ms(50);
  for (uint8_t i = 0; i < 4; i++) {
    pulse(i < 3 ? 3 : 2);
    _delay_ms(5);
  }
  command(0x28);  // four bits, two lines
  command(0x0C);  // display on
  command(0x01);  // clear
}

// draw_hourglass redefines custom character 1 with from 0 to 3 rows of sand run through.
static void draw_hourglass(uint8_t fallen) {
  static const uint8_t pictures[4][8] = {
      {0x1F, 0x1F, 0x0E, 0x04, 0x0A, 0x11, 0x1F, 0},
      {0x1F, 0x1B, 0x0E, 0x04, 0x0A, 0x15, 0x1F, 0},
      {0x1F, 0x11, 0x0E, 0x04, 0x0A, 0x1F, 0x1F, 0},
      {0x1F, 0x11, 0x0A, 0x04, 0x0E, 0x1F, 0x1F, 0},
  };
  command(SET_CGRAM | 8);
  for (uint8_t row = 0; row < 8; row++) transfer(RS, pictures[fallen][row]);
}

int main(void) {
  static const char greeting[] = "Uno on avr8js";
  initialise();
  print(greeting);
  const char *verdict = reads_back(0, greeting) ? "read ok" : "BAD BUS";

  for (uint16_t quarters = 0;; quarters++) {
    char line[17];
    snprintf(line, sizeof line, "%s %5us \1", verdict, quarters / 4);
    draw_hourglass(quarters % 4);
    command(SET_DDRAM | 0x40);
    print(line);
    _delay_ms(249);
  }
}
