// One folder that a DOS program sees as drive C:. No name leads out of it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace tacit {

// The numbers are those of DOS.
enum class FileError : std::uint8_t {
  bad_function = 1,
  no_file = 2,
  no_path = 3,
  too_many_open = 4,
  denied = 5,
  bad_handle = 6,
  no_memory = 8,
  bad_block = 9,
  exists = 80,
};

enum class OpenMode : std::uint8_t { read, write, both, create, create_new };
enum class SeekFrom : std::uint8_t { start, here, end };

// Here and below, whatever goes wrong is thrown as a FileError.
class DriveFile {
 public:
  DriveFile(const std::string& host_path, OpenMode mode);
  ~DriveFile();
  DriveFile(const DriveFile&) = delete;
  DriveFile& operator=(const DriveFile&) = delete;

  std::string read(std::size_t most) const;
  // Gives how many were written: fewer when the file reaches the limit of size.
  std::size_t write(std::string_view bytes) const;
  void cut_here() const;
  std::uint32_t seek(std::int32_t distance, SeekFrom from) const;

 private:
  int descriptor_;
};

class Drive {
 public:
  // Throws Failure if there is no such folder.
  explicit Drive(const std::string& folder);

  // Where a file is or would be, whatever the case of its name.
  std::string host_path_of(std::string_view dos_path) const;

  bool is_folder(std::string_view dos_path) const;
  void remove_file(std::string_view dos_path) const;
  void rename(std::string_view from, std::string_view to) const;
  void make_folder(std::string_view dos_path) const;
  void remove_folder(std::string_view dos_path) const;

 private:
  std::string root_;
};

}  // namespace tacit
