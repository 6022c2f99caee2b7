/* An RP2040. The emulator skips the boot loader, so its place is left blank. */
MEMORY
{
  BOOT2 : ORIGIN = 0x10000000, LENGTH = 0x100
  FLASH : ORIGIN = 0x10000100, LENGTH = 2048K - 0x100
  RAM   : ORIGIN = 0x20000000, LENGTH = 264K
}

SECTIONS { .boot2 : { LONG(0); . += 0xFC; } > BOOT2 } INSERT BEFORE .text;
