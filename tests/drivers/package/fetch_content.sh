# Builds the example client with the framework fetched from a git repository of the present sources.
source "$(dirname "$0")/common.sh"
needs git

mkdir -p repository/drivers
cp -r "$source/CMakeLists.txt" "$source/framework" repository
cp -r "$source/drivers/cmake" repository/drivers
git -C repository init --quiet --initial-branch=main
git -C repository add .
git -C repository -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit --quiet -m Sources

cmake -S "$source/docs/examples/client" -B client -DCONTINUO_GIT_URL="file://$scratch/repository" >/dev/null
cmake --build client --parallel 2
expect_circle client/circle
