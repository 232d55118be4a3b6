// DOS's functions for files by handle.
#include "dos/pc/machine.h"
#include "support/text.h"

namespace tacit::dos {
namespace {

constexpr std::uint16_t most_handles = 20;
constexpr std::uint16_t drive_c = 2;

class FileServices {
 public:
  explicit FileServices(Machine& machine)
      : machine_(machine),
        registers_(machine.processor.registers),
        memory_(machine.processor.memory) {}

  // Null if AH names none of these.
  std::function<void()> service() {
    switch (registers_.get(ah)) {
      case 0x39: return [&] { drive().make_folder(name()); };
      case 0x3A: return [&] { drive().remove_folder(name()); };
      case 0x3C: return [&] { open(OpenMode::create); };
      case 0x3D: return [&] { open(static_cast<OpenMode>(at_most(registers_.get(al) & 7, 2))); };
      case 0x3E: return [&] { close(); };
      case 0x3F: return [&] { read(); };
      case 0x40: return [&] { write(); };
      case 0x41: return [&] { drive().remove_file(name()); };
      case 0x42: return [&] { seek(); };
      case 0x43: return [&] { attributes(); };
      case 0x44: return [&] { device_information(); };
      case 0x45: return [&] { add_handle(file()); };
      case 0x47: return [&] { memory_[{registers_[Segment::ds], registers_[Reg::si]}] = 0; };
      case 0x56:
        return [&] {
          drive().rename(name(), name_at({registers_[Segment::es], registers_[Reg::di]}));
        };
      case 0x5B: return [&] { open(OpenMode::create_new); };
      default: return nullptr;
    }
  }

 private:
  static unsigned at_most(unsigned value, unsigned most) {
    if (value > most) throw FileError::bad_function;
    return value;
  }

  const Drive& drive() const {
    if (!machine_.drive) throw FileError::no_path;
    return *machine_.drive;
  }

  Address buffer() const { return {registers_[Segment::ds], registers_[Reg::dx]}; }
  std::string name() const { return name_at(buffer()); }

  std::string name_at(Address start) const {
    constexpr unsigned longest_path = 128;
    std::string name;
    for (unsigned i = 0; memory_[start + i] != 0; ++i) {
      if (i == longest_path) throw FileError::no_path;
      name += char(memory_[start + i]);
    }
    return name;
  }

  const OpenFile& file() const {
    const auto found = machine_.handles.find(registers_[Reg::bx]);
    if (found == machine_.handles.end()) throw FileError::bad_handle;
    return found->second;
  }

  std::uint16_t free_handle() const {
    std::uint16_t handle = 0;
    while (machine_.handles.contains(handle)) ++handle;
    if (handle == most_handles) throw FileError::too_many_open;
    return handle;
  }

  void add_handle(const OpenFile& opened) {
    machine_.handles[registers_[Reg::ax] = free_handle()] = opened;
  }

  void open(OpenMode mode) {
    free_handle();  // before a file is made or emptied
    const std::string device = lower_case(name());
    if (device == "con") return add_handle({OpenFile::Kind::console});
    if (device == "nul") return add_handle({OpenFile::Kind::nothing});
    add_handle(
        {OpenFile::Kind::file, std::make_shared<DriveFile>(drive().host_path_of(name()), mode)});
  }

  void close() {
    if (machine_.handles.erase(registers_[Reg::bx]) == 0) throw FileError::bad_handle;
  }

  void read() {
    const OpenFile& from = file();
    const std::string bytes =
        from.kind == OpenFile::Kind::file      ? from.file->read(registers_[Reg::cx])
        : from.kind == OpenFile::Kind::console ? read_console(machine_, registers_[Reg::cx])
                                               : "";
    for (unsigned i = 0; i < bytes.size(); ++i) memory_[buffer() + i] = bytes[i];
    registers_[Reg::ax] = bytes.size();
  }

  void write() {
    const OpenFile& to = file();
    std::string bytes;
    for (unsigned i = 0; i < registers_[Reg::cx]; ++i) bytes += char(memory_[buffer() + i]);
    if (to.kind == OpenFile::Kind::errors && !machine_.console.has_display()) {
      machine_.console.write_error(bytes);
    } else if (to.kind == OpenFile::Kind::console || to.kind == OpenFile::Kind::errors) {
      for (const char byte : bytes) machine_.screen.teletype(byte);
    }
    if (to.file && bytes.empty()) to.file->cut_here();
    registers_[Reg::ax] = to.file ? to.file->write(bytes) : bytes.size();
  }

  void seek() {
    const auto from = static_cast<SeekFrom>(at_most(registers_.get(al), 2));
    const auto distance =
        static_cast<std::int32_t>(std::uint32_t{registers_[Reg::cx]} << 16 | registers_[Reg::dx]);
    const std::uint32_t position = file().file ? file().file->seek(distance, from) : 0;
    registers_[Reg::ax] = position;
    registers_[Reg::dx] = position >> 16;
  }

  // They can be read. Setting them changes nothing.
  void attributes() {
    constexpr std::uint16_t folder = 0x10;
    constexpr std::uint16_t archive = 0x20;
    const std::uint16_t found = drive().is_folder(name()) ? folder : archive;
    if (at_most(registers_.get(al), 1) == 0) registers_[Reg::cx] = found;
  }

  void device_information() {
    constexpr std::uint16_t console_device = 0x80D3;
    const bool is_terminal = file().kind <= OpenFile::Kind::errors &&
                             (registers_[Reg::bx] == 0 ? machine_.console.has_keyboard()
                                                       : machine_.console.has_display());
    if (at_most(registers_.get(al), 1) == 0)
      registers_[Reg::dx] = is_terminal ? console_device : drive_c;
  }

  Machine& machine_;
  Registers& registers_;
  Memory& memory_;
};

}  // namespace

void report_in_carry(Machine& machine, const std::function<void()>& service) {
  Registers& registers = machine.processor.registers;
  try {
    service();
    registers.set(Flag::carry, false);
  } catch (const FileError error) {
    registers[Reg::ax] = static_cast<std::uint16_t>(error);
    registers.set(Flag::carry, true);
  }
}

bool serve_files(Machine& machine) {
  FileServices services(machine);
  const std::function<void()> service = services.service();
  if (service) report_in_carry(machine, service);
  return service != nullptr;
}

}  // namespace tacit::dos
