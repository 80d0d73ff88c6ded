# Needs avr-gcc and avr-libc. The .hex is committed, so that the example runs without them.

firmware.hex: firmware.c
	avr-gcc -mmcu=atmega328p -DF_CPU=16000000UL -Os -std=c11 -Wall -Wextra -o firmware.elf $<
	avr-objcopy -O ihex -j .text -j .data firmware.elf $@
	rm firmware.elf
