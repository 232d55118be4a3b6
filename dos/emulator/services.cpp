// The services of DOS and the BIOS that a console program uses. There are no files. Input is not
// echoed, since a terminal does that itself.
#include <fmt/core.h>

#include "dos/emulator/machine.h"

namespace tacit::dos {
namespace {

constexpr char end_of_file_mark = 0x1A;
constexpr std::uint16_t last_console_handle = 2;
constexpr std::uint16_t invalid_handle = 6;
constexpr std::uint16_t dos_version = 5;

enum class Service : std::uint8_t {
  terminate = 0x00,
  read_with_echo = 0x01,
  write_character = 0x02,
  direct_console = 0x06,
  read_raw = 0x07,
  read_character = 0x08,
  write_string = 0x09,
  read_line = 0x0A,
  set_vector = 0x25,
  get_version = 0x30,
  get_vector = 0x35,
  close = 0x3E,
  read_handle = 0x3F,
  write_handle = 0x40,
  device_control = 0x44,
  resize_memory = 0x4A,
  exit = 0x4C,
};

class Services {
 public:
  Services(Machine& machine, Console& console)
      : machine_(machine), cpu_(machine.cpu()), console_(console) {}

  std::optional<Ending> serve(std::uint8_t number) {
    if (number == 0x21) return serve_dos();
    if (number == 0x20) return Exited{0};
    if (number == 0x10 && cpu_.R_AH == 0x0E) {  // teletype
      console_.write(static_cast<char>(cpu_.R_AL));
    } else if (number == 0x16 && cpu_.R_AH == 0x00) {  // wait for a key
      cpu_.R_AL = read_key();
    } else {
      return unsupported(number);
    }
    return std::nullopt;
  }

 private:
  Fault unsupported(std::uint8_t number) const {
    return {FaultKind::unsupported, fmt::format("INT {:02X}h with AH={:02X}h", number, cpu_.R_AH)};
  }

  std::uint8_t& buffer(unsigned index) {
    return machine_.memory[linear(cpu_.R_DS, static_cast<std::uint16_t>(cpu_.R_DX + index))];
  }

  // A terminal gives LF for the Enter key, where a PC gives CR.
  std::uint8_t read_key() {
    const char key = console_.read().value_or(end_of_file_mark);
    return key == '\n' && console_.is_interactive() ? '\r' : key;
  }

  // The buffer starts with its capacity and gets the length, the text and a CR.
  void read_line() {
    unsigned length = 0;
    for (auto key = console_.read(); key && key != '\n'; key = console_.read()) {
      if (key != '\r' && length + 1 < buffer(0)) buffer(2 + length++) = *key;
    }
    buffer(1) = static_cast<std::uint8_t>(length);
    buffer(2 + length) = '\r';
  }

  void transfer(Service service) {
    if (cpu_.R_BX > last_console_handle) {
      cpu_.R_AX = invalid_handle;
      cpu_.R_FLG |= F_CF;
    } else if (service == Service::write_handle) {
      for (unsigned i = 0; i < cpu_.R_CX; ++i) console_.write(static_cast<char>(buffer(i)));
      cpu_.R_AX = cpu_.R_CX;
    } else {
      cpu_.R_AX = 0;
      for (const char byte : console_.read_some(cpu_.R_CX)) buffer(cpu_.R_AX++) = byte;
    }
  }

  std::optional<Ending> serve_dos() {
    cpu_.R_FLG &= ~F_CF;
    const auto service = static_cast<Service>(cpu_.R_AH);
    switch (service) {
      case Service::terminate: return Exited{0};
      case Service::exit: return Exited{cpu_.R_AL};
      case Service::read_with_echo:
      case Service::read_raw:
      case Service::read_character: cpu_.R_AL = read_key(); break;
      case Service::direct_console:
        if (cpu_.R_DL == UINT8_MAX) {
          cpu_.R_AL = read_key();
          cpu_.R_FLG &= ~F_ZF;
          break;
        }
        [[fallthrough]];
      case Service::write_character:
        console_.write(static_cast<char>(cpu_.R_AL = cpu_.R_DL));
        break;
      case Service::write_string:
        for (unsigned i = 0; i <= UINT16_MAX && buffer(i) != '$'; ++i)
          console_.write(static_cast<char>(buffer(i)));
        break;
      case Service::read_line: read_line(); break;
      case Service::read_handle:
      case Service::write_handle: transfer(service); break;
      case Service::get_version: cpu_.R_AX = dos_version; break;
      case Service::device_control:
        cpu_.R_DX = 0;
        break;  // the handle is a file
      // The start-up code of C compilers asks for these, and loses nothing if they are ignored.
      case Service::set_vector:
      case Service::get_vector:
      case Service::close:
      case Service::resize_memory: break;
      default: return unsupported(0x21);
    }
    return std::nullopt;
  }

  Machine& machine_;
  x86emu_regs_t& cpu_;
  Console& console_;
};

}  // namespace

std::optional<Ending> serve_interrupt(Machine& machine, std::uint8_t number, Console& console) {
  return Services(machine, console).serve(number);
}

}  // namespace tacit::dos
