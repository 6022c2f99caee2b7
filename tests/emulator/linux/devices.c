// Stands in for spidev and a GPIO chip under examples/linux-spidev, by LD_PRELOAD. Any file can be
// opened as either. What an SSD1362 would receive goes to standard output as a trace
// (docs/replay.md). Sleeps are recorded and not slept, and input comes at a line a second.

#define _GNU_SOURCE
#include <errno.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

enum { DC_LINE = 24, RESET_LINE = 25 };
enum { MAX_SPI_HZ = 10000000, MIN_RESET_US = 100 }; // from the SSD1362's datasheet
enum { MAX_MESSAGE_BYTES = 4096 };                  // spidev's default
enum { MICROS_PER_LINE = 1000000 };
enum { NOT_DRIVEN = -1 };

struct line {
    int fd, level;
};

static struct line dc = {-1, NOT_DRIVEN}, reset = {-1, NOT_DRIVEN};
static uint32_t spi_hz, spi_mode;
static uint64_t idle_us;

static void ensure(int condition, const char *problem) {
    if (condition) return;
    fprintf(stderr, "error: %s\n", problem);
    exit(1);
}

__attribute__((destructor)) static void write_wait(void) {
    if (idle_us > 0) printf("W %ju\n", (uintmax_t)idle_us);
    idle_us = 0;
}

static void set_level(struct line *line, int level) {
    if (line == &reset && level == 0 && line->level != 0) write_wait();
    if (line == &reset && level != 0 && line->level == 0) {
        ensure(idle_us >= MIN_RESET_US, "the reset pulse is too short");
        idle_us = 0;
        puts("R");
    }
    line->level = level;
}

static int request_line(int chip, struct gpiohandle_request *request) {
    uint32_t number = request->lineoffsets[0];
    ensure(request->lines == 1 && (number == DC_LINE || number == RESET_LINE),
           "the line is not wired to the display");
    ensure(request->flags == GPIOHANDLE_REQUEST_OUTPUT, "the line is not a plain output");
    struct line *line = number == DC_LINE ? &dc : &reset;
    line->fd = request->fd = dup(chip);
    set_level(line, request->default_values[0]);
    return 0;
}

static int send_message(const struct spi_ioc_transfer *transfers, size_t count) {
    size_t total = 0;
    for (size_t i = 0; i < count; i++) total += transfers[i].len;
    if (total > MAX_MESSAGE_BYTES) {
        errno = EMSGSIZE;
        return -1;
    }
    ensure(spi_hz > 0 && spi_hz <= MAX_SPI_HZ, "the SPI clock is not set, or too fast");
    ensure(spi_mode == SPI_MODE_0, "SPI is not in mode 0");
    ensure(reset.level > 0, "a byte was sent while reset was not high");
    ensure(dc.level != NOT_DRIVEN, "D/C is not an output");

    write_wait();
    putchar(dc.level ? 'D' : 'C');
    for (size_t i = 0; i < count; i++) {
        const uint8_t *bytes = (const uint8_t *)(uintptr_t)transfers[i].tx_buf;
        for (size_t j = 0; j < transfers[i].len; j++) printf(" %02x", bytes[j]);
    }
    putchar('\n');
    return (int)total;
}

int ioctl(int fd, unsigned long request, ...) {
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);

    if (_IOC_TYPE(request) == SPI_IOC_MAGIC && _IOC_NR(request) == _IOC_NR(SPI_IOC_MESSAGE(1))) {
        return send_message(argument, _IOC_SIZE(request) / sizeof(struct spi_ioc_transfer));
    }
    switch (request) {
    case SPI_IOC_WR_MAX_SPEED_HZ:
        spi_hz = *(uint32_t *)argument;
        printf("# SPI at %u Hz\n", spi_hz);
        return 0;
    case SPI_IOC_WR_MODE:
        spi_mode = *(uint8_t *)argument;
        return 0;
    case GPIO_GET_CHIPINFO_IOCTL:
        *(struct gpiochip_info *)argument = (struct gpiochip_info){.lines = 54};
        return 0;
    case GPIO_GET_LINEINFO_IOCTL:
        return 0;
    case GPIO_GET_LINEHANDLE_IOCTL:
        return request_line(fd, argument);
    case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
        set_level(fd == dc.fd ? &dc : &reset, ((struct gpiohandle_data *)argument)->values[0]);
        return 0;
    default:
        return (int)syscall(SYS_ioctl, fd, request, argument);
    }
}

int nanosleep(const struct timespec *time, struct timespec *left) {
    (void)left;
    idle_us += (uint64_t)time->tv_sec * 1000000 + (uint64_t)time->tv_nsec / 1000;
    return 0;
}

// Rust's standard library sleeps with one or the other, by version.
int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left) {
    (void)clock;
    ensure(flags == 0, "only relative sleeps are modelled");
    return nanosleep(time, left);
}

ssize_t read(int fd, void *buffer, size_t size) {
    if (fd != STDIN_FILENO) return syscall(SYS_read, fd, buffer, size);
    idle_us += MICROS_PER_LINE;
    char *text = buffer;
    size_t count = 0;
    while (count < size && syscall(SYS_read, fd, text + count, 1) == 1) {
        if (text[count++] == '\n') break;
    }
    return (ssize_t)count;
}
