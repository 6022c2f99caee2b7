#define OFF (0xAE)
#define CMD_DELAY 0x80
const char table[] = {2, OFF, CMD_DELAY, 9, 0x81, 1 + CMD_DELAY, 85, 255};
void rows(char last) { write_cmd(0xA8); WR_Byte(last, OLED_CMD); }
void init(void) {
#if RESET
    digitalWrite(RST, 0); /* low */
#endif
    write_cmd(OFF); // off
    rows(0b111111); delay_ms(1); write_data(0);
}
