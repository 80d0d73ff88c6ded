// An Arduino Uno, wired to an <lcd-twin> as in the LiquidCrystal examples, and with RW on pin 10.
import { AVRIOPort, AVRTimer, CPU, PinState, avrInstruction, portBConfig, portDConfig, timer0Config } from 'avr8js';

const CYCLES_PER_MS = 16_000;
const NS_PER_CYCLE = 62.5;

// The bits of setPins' word.
const [D4, D5, D6, D7, RS, RW, E] = [4, 5, 6, 7, 8, 9, 10].map((bit) => 1 << bit);
/** DB0 to DB3 are not wired, and the module pulls them up. */
const OPEN = 0x0f;

export class Uno {
  #cpu;

  constructor(flash, lcd) {
    const cpu = (this.#cpu = new CPU(flash));
    new AVRTimer(cpu, timer0Config); // for delay() and millis() in sketches
    const b = new AVRIOPort(cpu, portBConfig);
    const d = new AVRIOPort(cpu, portDConfig);
    const data = [[d, 5, D4], [d, 4, D5], [d, 3, D6], [d, 2, D7]];
    const wires = [...data, [b, 4, RS], [b, 3, E], [b, 2, RW]];

    const changed = () => {
      let word = OPEN;
      for (const [port, pin, bit] of wires) {
        if (port.pinState(pin) === PinState.High) word |= bit;
      }
      const bus = lcd.setPins(word, cpu.cycles * NS_PER_CYCLE);
      for (const [port, pin, bit] of data) port.setPin(pin, Boolean(bus & bit));
    };
    b.addListener(changed);
    d.addListener(changed);
  }

  run(milliseconds) {
    const cpu = this.#cpu;
    for (const end = cpu.cycles + milliseconds * CYCLES_PER_MS; cpu.cycles < end;) {
      avrInstruction(cpu);
      cpu.tick();
    }
  }
}
